#!/usr/bin/env bash
# Checks the last commit as its users will get it: "make distcheck", an install from the tarball, one
# from a clone, and Debian packages. Each install must archive a directory and build the examples,
# huftar must pass bsdtar's test suite, and libarchive with the Huffman filter its own.
#
# usage: scripts/release-check.sh [--install-packages]
#   The packages are only unpacked, unless you ask to have them installed and purged again, as root.
#   After a failure the working directory is kept, with the logs.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=scripts/packages.sh
. "$root/scripts/packages.sh"
install_packages "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}" git=git debhelper=dh build-essential=dpkg-buildpackage
scratch=$(mktemp -d)
trap 'clean_up $?' EXIT
cd "$scratch"
export MAKEFLAGS HUFAR_CATALOG=$scratch/catalog.db
MAKEFLAGS=-j$(nproc)

clean_up() {
    chmod -R u+w "$scratch"
    if [ "$1" -eq 0 ]; then
        rm -rf "$scratch"
    else
        echo "release-check: failed; the logs and builds are kept in $scratch" >&2
    fi
}

# A failed test is named long before the end of make's output, and automake keeps its details apart.
quietly() {
    local log
    log=$(mktemp "$scratch/log.XXXXXX")
    "$@" >"$log" 2>&1 && return
    {
        tail -n 40 "$log"
        grep -E '^(FAIL|ERROR|XPASS): ' "$log" || true
        find "$scratch" -name test-suite.log -exec grep -E -B 5 '^\[  FAILED  \]' {} + || true
        echo "release-check: '$*' failed; its output is in $log"
    } >&2
    return 1
}

# use_install TITLE PREFIX LIBDIR
use_install() (
    export PATH=$2/bin:$PATH PKG_CONFIG_PATH=$3/pkgconfig LD_LIBRARY_PATH=$3
    cd "$(mktemp -d -p "$scratch")"
    for example in cat_member create extract; do
        # shellcheck disable=SC2046 # several words
        cc "$2/share/doc/hufar/examples/$example.c" -o $example $(pkg-config --cflags --libs hufar-archive)
    done
    cp -r "$root/src" data
    huftab train --bytes-only sources data >/dev/null
    huftar -cf a.huf --table sources data && ./create b.huf data
    mkdir a b
    (cd a && ../extract ../a.huf)
    ./cat_member a.huf data/hufar.pc.in | cmp - data/hufar.pc.in
    hufcat b.huf | tar -xf - -C b
    diff -r data a/data
    diff -r data b/data
    echo "$1: works"
)

git clone -q "file://$root" clone
(cd clone && quietly autoreconf -i && quietly ./configure --prefix="$scratch/from-clone" && quietly make install)
use_install "install from a clone" "$scratch/from-clone" "$scratch/from-clone/lib"
[ -z "$(git -C clone status --porcelain)" ] || { git -C clone status --short && exit 1; }
clone/scripts/bsdtar-suite.sh from-clone/bin/huftar

quietly make -C clone distcheck
echo "make distcheck: passes"
mkdir tarball && tar -xf clone/hufar-*.tar.gz -C tarball --strip-components 1
mkdir objects
(cd objects && quietly ../tarball/configure --prefix="$scratch/from-tarball" && quietly make install)
use_install "install from the tarball" "$scratch/from-tarball" "$scratch/from-tarball/lib"
tarball/scripts/libarchive-suite.sh objects libarchive

(cd tarball && DEB_BUILD_OPTIONS="nocheck noautodbgsym" quietly dpkg-buildpackage -b -us -uc)
libdir=/usr/lib/$(dpkg-architecture -qDEB_HOST_MULTIARCH)
if [ "${1:-}" = --install-packages ]; then
    quietly dpkg -i ./*.deb
    use_install "Debian packages, installed" /usr "$libdir"
    quietly dpkg --purge hufar libhufar-dev libhufar-archive1 libhufar1
else
    for package in ./*.deb; do dpkg -x "$package" unpacked; done
    sed -i "s|^prefix=/usr|prefix=$scratch/unpacked/usr|" "unpacked$libdir"/pkgconfig/*.pc
    use_install "Debian packages, unpacked" "$scratch/unpacked/usr" "$scratch/unpacked$libdir"
fi
