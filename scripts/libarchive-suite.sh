#!/usr/bin/env bash
# Runs libarchive's own test suite without and with the Huffman filter, on the versions in Debian 12
# (3.6.2) and Debian 13 (3.7.4). No test may fail only with the filter. Each build with the filter
# must also pass the tests in tests/builtin.
#
# usage: scripts/libarchive-suite.sh HUFAR_BUILD [DIRECTORY]
#   DIRECTORY keeps the builds, the logs, and the results without the filter for later runs. The
#   default is a temporary one.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
releases=(bookworm trixie)

hufar_build=$(realpath -e "${1:?usage: $0 HUFAR_BUILD [DIRECTORY]}")
scratch=$(mktemp -d)
trap 'chmod -R u+rwx "$scratch"; rm -rf "$scratch"' EXIT
mkdir -p "${2:-$scratch}"
cd "${2:-$scratch}"
export HUFAR_CATALOG=$scratch/catalog.db
export DEB_CFLAGS_APPEND=-O0 DEB_CPPFLAGS_STRIP=-D_FORTIFY_SOURCE=2 # compiling takes longest

fail() {
    echo "libarchive's suite: $*" >&2
    exit 1
}

# run_suite PREFIX: leaves the number of tests in PREFIX/count, and the failed ones in PREFIX/failed
run_suite() {
    local trs log count=0 run
    rm -f "$1"/work/*_test.{log,trs} "$1/count"
    TMPDIR=$scratch make -C "$1/work" -j"$(nproc)" check </dev/null >"$1/check.log" 2>&1 || true
    [ -f "$1/work/libarchive_test.trs" ] || fail "$1 did not build:"$'\n'"$(tail -n 40 "$1/check.log")"
    for trs in "$1"/work/*_test.trs; do
        log=${trs%.trs}.log
        # A program that crashed has printed no totals.
        run=$(sed -n 's/^ *Tests run: *//p' "$log")
        [ "${run:-0}" -gt 0 ] || fail "$log is incomplete:"$'\n'"$(tail "$log")"
        count=$((count + run))
        sed -En "s/^ *[0-9]+: (test_\w+) \([0-9]+ failures?\)$/${log##*/}: \1/p" "$log"
    done >"$1/failed"
    echo "$count" >"$1/count"
}

for release in "${releases[@]}"; do
    [ ! -f "$release-stock/count" ] || continue
    "$root/scripts/libarchive-build.sh" none "$release-stock" "$release"
    run_suite "$release-stock"
done

for release in "${releases[@]}"; do
    mkdir -p "$release"
    [ -d "$release/source" ] || cp -a "$release-stock/source" "$release"
    "$root/scripts/libarchive-build.sh" "$hufar_build" "$release" "$release"
    run_suite "$release"

    version=$("$release/bin/bsdtar" --version | cut -d ' ' -f 2)
    cmp -s "$release"{-stock,}/count || fail "$version runs another number of tests with the filter"
    if grep -vxF -f "$release-stock/failed" "$release/failed" >&2; then
        fail "these tests of $version fail only with the filter"
    fi
    echo "libarchive's suite: of $(cat "$release/count") tests of $version," \
        "$(wc -l <"$release-stock/failed") fail without the filter, and no other with it"
    "$root/tests/builtin/check.sh" "$hufar_build" "$release" library add_filter programs failures api clients
done

# The ways to build that tests/builtin/run.sh leaves out.
"$root/tests/builtin/other_build.sh" "$hufar_build" "${releases[0]}" cmake program
"$root/tests/builtin/other_build.sh" "$hufar_build" "${releases[-1]}" cmake library
"$root/tests/builtin/other_build.sh" "$hufar_build" "${releases[-1]}" autotools program
