#!/usr/bin/env bash
# Runs bsdtar's own test suite on "huftar --no-huffman". Every test that the installed bsdtar passes
# must pass, except those where huftar differs on purpose.
#
# usage: scripts/bsdtar-suite.sh HUFTAR [DIRECTORY]
#   The suite comes from Debian's source package of libarchive. It is built in DIRECTORY, and kept
#   there for later runs, or else in a temporary one.
set -euo pipefail

# See "Differences from bsdtar" in huftar(1).
on_purpose=(
    test_copy           # a member that is left out makes the exit status 1
    test_help           # our own text
    test_option_C_upper # a failed -C keeps the old archive
    test_patterns       # c:/ is an ordinary name
    test_version        # our own text
)

scripts=$(cd "$(dirname "$0")" && pwd)
HUFTAR=$(realpath -e "${1:?usage: $0 HUFTAR [DIRECTORY]}")
export HUFTAR
results=$(mktemp -d)
trap 'chmod -R u+rwx "$results"; rm -rf "$results"' EXIT
mkdir -p "${2:-$results}"
cd "${2:-$results}"

build_suite() {
    "$scripts/libarchive-source.sh" libarchive &&
        (cd libarchive && ./configure --disable-shared --disable-maintainer-mode CFLAGS=-O0) &&
        make -C libarchive -j"$(nproc)" bsdtar_test
}

# run_suite NAME PROGRAM: leaves the names of the failed tests in $results/NAME.failed
run_suite() {
    local log=$results/$1.log
    mkdir "$results/$1"
    TMPDIR=$results/$1 libarchive/bsdtar_test -p "$2" -r "$PWD/libarchive/tar/test" \
        </dev/null >"$log" 2>&1 || true
    grep -q 'Tests run: *[1-9]' "$log" || { tail "$log" >&2 && return 1; }
    sed -En 's/^ *[0-9]+: (test_\w+) \([0-9]+ failures?\)$/\1/p' "$log" >"$results/$1.failed"
}

if [ ! -x libarchive/bsdtar_test ]; then
    build_suite >build.log 2>&1 || { tail -n 40 build.log >&2 && exit 1; }
fi

# A first word without a dash is a bundle of options, and must stay first.
cat >"$results/plain-huftar" <<'END'
#!/bin/sh
if [ "${1#-}" = "$1" ]; then
    exec "$HUFTAR" "$@" --no-huffman
fi
exec "$HUFTAR" --no-huffman "$@"
END
chmod +x "$results/plain-huftar"

run_suite bsdtar "$(command -v bsdtar)"
run_suite huftar "$results/plain-huftar"
printf '%s\n' "${on_purpose[@]}" >"$results/on-purpose"
if grep -vxF -f "$results/on-purpose" -f "$results/bsdtar.failed" "$results/huftar.failed" \
    >"$results/unexpected"; then
    while read -r name; do
        cat "$results"/huftar/*/"$name.log" >&2
    done <"$results/unexpected"
    echo "bsdtar's suite: huftar fails $(xargs <"$results/unexpected")" >&2
    exit 1
fi
echo "bsdtar's suite: of $(sed -n 's/^ *Tests run: *//p' "$results/huftar.log") tests," \
    "huftar fails only $(xargs <"$results/huftar.failed")"
