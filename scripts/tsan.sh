#!/usr/bin/env bash
# Runs the tests that use threads under ThreadSanitizer, in build-tsan/.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/codec.sh
. scripts/codec.sh

mkdir -p build-tsan
compile_with_codec clang -gline-tables-only -fsanitize=thread tests/codec/threads_test.c \
    tests/support/{data,guard,shell,streams,structured}.c -lcmocka -lm -o build-tsan/threads_test
# clang 14's runtime cannot cope with the wider address randomisation of recent kernels.
TSAN_OPTIONS=halt_on_error=1 setarch -R build-tsan/threads_test
