#!/usr/bin/env bash
# Builds and tests the filter that is built into libarchive: with autotools on libhufar, as
# "./quickstart.sh bsdtar" leaves it, and with CMake on the huf program. It installs the packages it
# needs and downloads Debian's source of libarchive, so it is no part of "make check".
#
# usage: tests/builtin/run.sh
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
prefix=$root/build/libarchive

"$root/quickstart.sh" bsdtar
"$root/tests/builtin/check.sh" "$root/build" "$prefix" library add_filter programs failures api clients
"$root/tests/builtin/other_build.sh" "$root/build" "$prefix" cmake program
