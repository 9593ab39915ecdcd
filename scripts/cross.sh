#!/usr/bin/env bash
# Runs the codec under qemu-user on an x86-64 without AVX2 and one without AVX-512, on AArch64 with
# NEON and on big-endian s390x, and holds its output against that of a native x86-64 build. qemu has
# no AVX-512, so that kernel runs on a model of its instructions in plain C.
#
# usage: scripts/cross.sh BUILD_DIRECTORY      after "make check" there
set -euo pipefail
native=$(realpath "$1")/tests/portable/digest
cd "$(dirname "$0")/.."
# shellcheck source=scripts/codec.sh
. scripts/codec.sh
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
digest_sources=(tests/portable/digest.c tests/support/{data,structured}.c)

# compare KERNEL COMMAND...
compare() {
    local kernel=$1
    shift
    "$@" 2>"$scratch/kernel" | diff "$scratch/expected" -
    grep -qx "$kernel" "$scratch/kernel"
    echo "${1##*/}: the $kernel kernel gives the same output"
}

cross_build() {
    compile_with_codec "$1-linux-gnu-gcc" -static -Wconversion "${digest_sources[@]}" -o "$scratch/$1"
}

model_build() {
    cc -std=c11 -O2 -mssse3 -Wno-psabi -Iinclude -Isrc -include tests/portable/avx512_model.h \
        -c src/kernel/avx512.c -o "$scratch/avx512.o"
    compile_with_codec cc -DHAVE_AVX512 '-D__builtin_cpu_supports(feature)=1' "$scratch/avx512.o" \
        "${digest_sources[@]}" -o "$scratch/avx512-model"
}

"$native" >"$scratch/expected" 2>/dev/null
compare scalar qemu-x86_64 -cpu core2duo "$native"
compare avx2 qemu-x86_64 -cpu Haswell "$native"
model_build
compare avx512 "$scratch/avx512-model"
cross_build aarch64
compare neon qemu-aarch64 "$scratch/aarch64"
cross_build s390x
compare scalar qemu-s390x "$scratch/s390x"
