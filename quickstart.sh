#!/usr/bin/env bash
# Installs what is missing and builds hufar in build/. Then:
#
#   ./quickstart.sh [DIR]   archives DIR (default: the sources), extracts it, compares, and prints size and speed
#   ./quickstart.sh check   runs all the tests
#   ./quickstart.sh bsdtar  builds Debian's libarchive and bsdtar with the Huffman filter, in build/libarchive/
#
# $CONFIGURE_FLAGS is passed to configure.
set -euo pipefail

root=$(cd "$(dirname "$0")" && pwd)
build=$root/build
# shellcheck source=scripts/packages.sh
. "$root/scripts/packages.sh"

fail() {
    echo "quickstart: $*" >&2
    exit 1
}

build_programs() {
    [ -f "$root/config.status" ] && fail "$root is configured in place: run 'make distclean' there first"
    echo "Building in $build"
    [ -x "$root/configure" ] || (cd "$root" && autoreconf --install 2>&1 | sed '/installing\|copying\|putting/d')
    mkdir -p "$build"
    # Configure again when other flags are given, or the tests' libraries have come since.
    local settings
    settings="${CONFIGURE_FLAGS:-} $(pkg-config --modversion cmocka 2>/dev/null || true)"
    if [ ! -f "$build/Makefile" ] || [ "$(cat "$build/.settings" 2>/dev/null)" != "$settings" ]; then
        # shellcheck disable=SC2086 # several words
        (cd "$build" && ../configure --quiet ${CONFIGURE_FLAGS:-})
        echo "$settings" >"$build/.settings"
    fi
    make -C "$build" -s -j"$(nproc)" V=0 >/dev/null
}

# Prints the nanoseconds that a command takes.
timed() {
    local start
    start=$(date +%s%N)
    "$@" >&2 || return
    echo $(($(date +%s%N) - start))
}

# FIFOs, sockets and devices have no content to compare.
same_content() {
    local differences
    differences=$(LC_ALL=C diff -rq --no-dereference "$1" "$2" 2>&1 |
        grep -Ev '^File .* is a (.*) while file .* is a \1$' || true)
    [ -z "$differences" ] || fail "the extracted copy differs:"$'\n'"$differences"
}

# demonstrate DIRECTORY TAR [OPTION]...
demonstrate() {
    local directory=$1 tar=("${@:2}") create extract
    scratch=$(mktemp -d)
    trap 'chmod -R u+rwX "$scratch"; rm -rf "$scratch"' EXIT
    mkdir "$scratch/copy"
    local archive=$scratch/demo.tar.huf

    create=$(timed "${tar[@]}" -cf "$archive" -C "$directory" .) || fail "cannot archive $directory"
    extract=$(timed "${tar[0]}" -xf "$archive" -C "$scratch/copy") || fail "cannot extract it"
    same_content "$directory" "$scratch/copy"

    echo "Archived $directory, extracted it and compared: the copy is identical."
    awk -v tar="$("$build/hufcat" "$archive" | wc -c)" -v huf="$(wc -c <"$archive")" \
        -v create="$create" -v extract="$extract" 'BEGIN {
        printf "  size     %.0f bytes as tar, %.0f compressed (%.1f%%)\n", tar, huf, 100 * huf / tar
        printf "  create   %.3f s, %.0f MB/s\n", create / 1e9, tar * 1e3 / create
        printf "  extract  %.3f s, %.0f MB/s\n", extract / 1e9, tar * 1e3 / extract
    }'
}

[ $# -le 1 ] || fail "usage: ./quickstart.sh [DIR | check | bsdtar]"
case ${1:-} in
-h | --help)
    sed -n '2,/^set /s/^# \?//p' "$0"
    ;;
check)
    install_packages "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}"
    build_programs
    make -C "$build" -s -j"$(nproc)" V=0 check VERBOSE=1 | grep --line-buffered -v '^  CC'
    ;;
bsdtar)
    install_packages "${BUILD_PACKAGES[@]}"
    build_programs
    "$root/scripts/libarchive-build.sh" "$build" "$build/libarchive"
    "$build/libarchive/bin/bsdtar" --version
    demonstrate "$root/src" "$build/libarchive/bin/bsdtar" --huffman
    echo "bsdtar, bsdcat and bsdcpio are in $build/libarchive/bin."
    echo "Other programs read .huf with LD_LIBRARY_PATH=$build/libarchive/lib."
    ;;
*)
    directory=${1:-$root/src}
    [ -d "$directory" ] || fail "$directory: not a directory"
    install_packages "${BUILD_PACKAGES[@]}"
    build_programs
    demonstrate "$directory" "$build/huftar"
    echo "huftar, huf and huftab are in $build; 'sudo make -C $build install' installs them."
    ;;
esac
