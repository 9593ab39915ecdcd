#!/usr/bin/env bash
# Builds and tests the filter that is built into libarchive, as "./quickstart.sh bsdtar" leaves it:
# with autotools, on libhufar. scripts/libarchive-suite.sh tests the other ways to build it. This
# installs the packages it needs and downloads Debian's source of libarchive, so it is no part of
# "make check".
#
# usage: tests/builtin/run.sh
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
prefix=$root/build/libarchive

"$root/quickstart.sh" bsdtar
"$root/tests/builtin/check.sh" "$root/build" "$prefix" library add_filter programs failures api clients
