#!/bin/sh
# Adds the Huffman filter to an unpacked source tree of libarchive, and registers it for autotools
# and CMake. Nothing is changed unless every place in edits.txt is found. A second run only brings
# the filter's own source files up to date.
#
# usage: add-filter.sh TREE
set -eu
export LC_ALL=C

fail() {
    echo "add-filter: $*" >&2
    exit 1
}

[ $# -eq 1 ] || { echo "usage: $0 TREE" >&2 && exit 2; }
here=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
[ -f "$1/libarchive/archive.h" ] || fail "$1 is not a source tree of libarchive"
CDPATH='' cd -- "$1"
version=$(sed -n 's/^#define.ARCHIVE_VERSION_ONLY_STRING "\(.*\)"/\1/p' libarchive/archive.h)

# The edited copies are made within the tree, so that putting them in place takes no space.
stage=.add-filter.$$
mkdir "$stage"
trap 'rm -rf "$stage"' EXIT
trap 'exit 1' HUP INT TERM

paths=$(STAGE=$stage awk -f "$here/edit.awk" "$here/edits.txt") ||
    fail "$1 (libarchive ${version:-of no known version}) is not as expected; nothing was changed"
for source in "$here"/archive_*.[ch]; do
    path=libarchive/${source##*/}
    cmp -s "$source" "$path" && continue
    cat "$source" >"$stage/libarchive%${source##*/}"
    paths="$paths $path"
done
if [ -z "$paths" ]; then
    echo "libarchive $version in $1 already has the Huffman filter."
    exit 0
fi

for path in $paths; do
    [ -w "$(dirname "$path")" ] || fail "cannot replace $1/$path; nothing was changed"
done
trap '' HUP INT TERM
for path in $paths; do
    mv -f "$stage/$(echo "$path" | tr / %)" "$path"
done
echo "Added the Huffman filter to libarchive $version in $1."
echo "Build it with CMake, or run 'autoreconf --force --install' before configure."
