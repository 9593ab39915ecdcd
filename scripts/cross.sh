#!/usr/bin/env bash
# Runs the codec under qemu-user on an x86-64 without AVX2 and one without AVX-512, on AArch64 with
# NEON and on big-endian s390x, and holds its output against that of a native x86-64 build.
#
# usage: scripts/cross.sh BUILD_FOLDER      after "make check" there
set -euo pipefail
native=$(realpath "$1")/tests/portable/digest
cd "$(dirname "$0")/.."
# shellcheck source=scripts/codec.sh
. scripts/codec.sh
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# compare KERNEL COMMAND...
compare() {
    local kernel=$1
    shift
    "$@" 2>"$scratch/kernel" | diff "$scratch/expected" -
    grep -qx "$kernel" "$scratch/kernel"
    echo "$1: the $kernel kernel gives the same output"
}

cross_build() {
    compile_with_codec "$1-linux-gnu-gcc" -static -Wconversion tests/portable/digest.c \
        tests/support/data.c -o "$scratch/$1"
}

"$native" >"$scratch/expected" 2>/dev/null
compare scalar qemu-x86_64 -cpu core2duo "$native"
compare avx2 qemu-x86_64 -cpu Haswell "$native"
cross_build aarch64
compare neon qemu-aarch64 "$scratch/aarch64"
cross_build s390x
compare scalar qemu-s390x "$scratch/s390x"
