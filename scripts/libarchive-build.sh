#!/usr/bin/env bash
# Builds Debian's libarchive with the Huffman filter, and installs it in PREFIX beside a copy of
# libhufar. The programs and the library find each other there with no environment set.
#
# usage: scripts/libarchive-build.sh HUFAR_BUILD PREFIX [RELEASE]
#   HUFAR_BUILD is hufar's build directory, or "none" for libarchive without the filter. RELEASE is
#   as for libarchive-source.sh. PREFIX/source keeps Debian's source, and PREFIX/work is the tree
#   that was built. $DEB_CFLAGS_APPEND adds compiler flags.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=scripts/packages.sh
. "$root/scripts/packages.sh"

# What Debian builds it with, so that the result can stand in for Debian's.
packages=(
    "${BUILD_PACKAGES[@]}" dpkg-dev=dpkg-source
    'libacl1-dev=/usr/include/sys/acl.h' 'libbz2-dev=/usr/include/bzlib.h' libext2fs-dev=pc:ext2fs
    liblz4-dev=pc:liblz4 liblzma-dev=pc:liblzma libxml2-dev=pc:libxml-2.0 libzstd-dev=pc:libzstd
    nettle-dev=pc:nettle zlib1g-dev=pc:zlib
)
features=(--without-openssl --with-nettle --without-libb2)
export DEB_BUILD_MAINT_OPTIONS=hardening=+all DEB_CFLAGS_STRIP=-g

[ $# -ge 2 ] || { echo "usage: $0 HUFAR_BUILD PREFIX [RELEASE]" >&2 && exit 2; }
hufar_build=$1
mkdir -p "$2"
prefix=$(cd "$2" && pwd)

copy_libhufar() {
    mkdir -p "$prefix/include" "$prefix/lib"
    cp -p "$root/include/hufar.h" "$prefix/include"
    cp -Pp --remove-destination "$hufar_build"/.libs/libhufar.so* "$prefix/lib"
}

# Changes whenever libarchive must be built again. A new libhufar alone needs only the copy.
fingerprint() {
    {
        echo "$prefix ${DEB_CFLAGS_APPEND:-}"
        [ "$hufar_build" = none ] || cat "$root"/contrib/libarchive/* "$0"
    } | cksum
}

build() (
    rm -rf "$prefix/work" && cp -a "$prefix/source" "$prefix/work" && cd "$prefix/work" &&
        { [ "$hufar_build" = none ] || "$root/contrib/libarchive/add-filter.sh" .; } &&
        autoreconf --force --install &&
        ./configure --prefix="$prefix" --disable-static --disable-dependency-tracking \
            "${features[@]}" CFLAGS="$(dpkg-buildflags --get CFLAGS)" \
            CPPFLAGS="$(dpkg-buildflags --get CPPFLAGS) -I$prefix/include" \
            LDFLAGS="$(dpkg-buildflags --get LDFLAGS) -L$prefix/lib -Wl,-rpath,$prefix/lib" &&
        # Without libhufar, configure would settle for the huf program.
        { [ "$hufar_build" = none ] || grep 'define HAVE_LIBHUFAR' config.h; } &&
        make -j"$(nproc)" install
)

install_packages "${packages[@]}"
[ "$hufar_build" = none ] || copy_libhufar
if [ -x "$prefix/bin/bsdtar" ] && [ "$(cat "$prefix/.built" 2>/dev/null)" = "$(fingerprint)" ]; then
    exit 0
fi

echo "Building libarchive in $prefix"
rm -f "$prefix/.built"
"$root/scripts/libarchive-source.sh" "$prefix/source" "${3:-}"
if ! build >"$prefix/build.log" 2>&1; then
    tail -n 40 "$prefix/build.log" >&2
    echo "libarchive-build: failed; see $prefix/build.log" >&2
    exit 1
fi
fingerprint >"$prefix/.built"
