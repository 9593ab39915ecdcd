#!/usr/bin/env bash
# Builds libarchive with the filter in another way than scripts/libarchive-build.sh, and tests that.
#
# usage: tests/builtin/other_build.sh HUFAR_BUILD PREFIX autotools|cmake library|program
#   PREFIX is one that libarchive-build.sh has filled. It supplies the source and libhufar.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=scripts/packages.sh
. "$root/scripts/packages.sh"

[ $# -eq 4 ] || { echo "usage: $0 HUFAR_BUILD PREFIX autotools|cmake library|program" >&2 && exit 2; }
hufar_build=$(realpath -e "$1") prefix=$(realpath -e "$2") system=$3 coder=$4
install_packages cmake=cmake
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# libhufar is there to be found in either case, so this also tests the option that leaves it out.
mkdir -p out/lib out/include
cp -P "$prefix"/lib/libhufar.so* out/lib
cp "$prefix/include/hufar.h" out/include
cp -a "$prefix/source" tree
export CFLAGS='-Wall -Wextra -Wshadow -Wmissing-prototypes -Wcast-qual'

build_with_autotools() {
    local option=--with-hufar
    [ "$coder" = library ] || option=--without-hufar
    cd tree && autoreconf --force --install &&
        ./configure --prefix="$scratch/out" --disable-static "$option" CPPFLAGS="-I$scratch/out/include" \
            LDFLAGS="-L$scratch/out/lib -Wl,-rpath,$scratch/out/lib" &&
        make -j"$(nproc)" install
}

build_with_cmake() {
    local enable=ON
    [ "$coder" = library ] || enable=OFF
    cmake -S tree -B objects -DENABLE_HUFAR=$enable -DCMAKE_BUILD_TYPE=Release -DCMAKE_C_FLAGS_RELEASE= \
        -DENABLE_{TEST,OPENSSL,LIBXML2,EXPAT,LZMA,BZip2,LZ4,ZSTD,ICONV}=OFF \
        -DCMAKE_INSTALL_PREFIX="$scratch/out" -DCMAKE_INSTALL_RPATH="$scratch/out/lib" &&
        cmake --build objects -j "$(nproc)" && cmake --install objects
}

echo "Building libarchive with $system, on the $coder"
if ! ("$root/contrib/libarchive/add-filter.sh" tree && "build_with_$system") >log 2>&1; then
    tail -n 40 log >&2
    exit 1
fi
if grep -E -A 5 '(huffman[a-z_]*|filter_hooks)\.[ch]:[0-9:]+ warning' log >&2; then
    exit 1
fi
"$root/tests/builtin/check.sh" "$hufar_build" out "$coder" programs failures api
