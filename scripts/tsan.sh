#!/usr/bin/env bash
# Runs the tests that use threads under ThreadSanitizer, in build-tsan/.
set -euo pipefail
cd "$(dirname "$0")/.."
[ -x configure ] || autoreconf --install
mkdir -p build-tsan
cd build-tsan
[ -f Makefile ] || ../configure --quiet CC=clang CFLAGS='-O1 -gline-tables-only -fsanitize=thread' --enable-werror

make -s -j"$(nproc)" V=0 tests/codec/threads_test >/dev/null
# clang 14's runtime cannot cope with the wider address randomisation of recent kernels.
TSAN_OPTIONS=halt_on_error=1 setarch -R tests/codec/threads_test
