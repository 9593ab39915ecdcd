#!/usr/bin/env bash
# Times bsdtar with the built-in filter against huftar, on the same threads, in memory-backed storage.
# The two take turns, and each ratio, bsdtar over huftar, is the median of those within a round.
#
# usage: bench/builtin.sh BUILD_DIRECTORY TREE...
#   Run "./quickstart.sh bsdtar" first. $ROUNDS defaults to 11, $THREADS to "1 2", and $OPTIONS are
#   further options for the filter, such as huffman-only. Works in $TMPDIR (default /dev/shm).
set -euo pipefail
[ $# -ge 2 ] || { echo "usage: bench/builtin.sh BUILD_DIRECTORY TREE..." >&2; exit 2; }
build=$(realpath -e "$1")
programs=("$build/huftar" "$build/libarchive/bin/bsdtar")
shift
mapfile -t trees < <(realpath -e "$@")
work=$(mktemp -d -p "${TMPDIR:-/dev/shm}")
trap 'chmod -R u+w "$work"; rm -rf "$work"' EXIT
cd "$work"
export HUFAR_CATALOG=$work/catalog.db LC_ALL=C.UTF-8
TIMEFORMAT='%3R %3U %3S'

# median EXPRESSION: over the rounds in times.txt, whose columns are elapsed, user and system time.
median() {
    awk "{ print $1 }" times.txt | sort -g | awk '{ value[NR] = $1 } END { print value[int((NR + 1) / 2)] }'
}

# compare TITLE ARGUMENT...    Before each command, `out` is made anew, untimed.
# shellcheck disable=SC2016 # awk's fields
compare() {
    local round program
    for ((round = 0; round < ${ROUNDS:-11}; round++)); do
        for program in "${programs[@]}"; do
            rm -rf out && mkdir out
            { time "$program" "${@:2}" 2>&3 >/dev/null; } 2>&1
        done 3>&2 | paste -s
    done >times.txt
    printf '  %-24s %8.0f %8.0f %8.2f %8.2f\n' "$1" "$(median '1000 * $1')" "$(median '1000 * $4')" \
        "$(median '$4 / $1')" "$(median '($5 + $6) / ($2 + $3)')"
}

for tree in "${trees[@]}"; do
    printf '%s\n  %-24s %8s %8s %8s %8s\n' "$tree" milliseconds huftar bsdtar ratio 'of CPU'
    rm -rf tree && cp -a "$tree" tree
    "$build/huftar" --options "${OPTIONS:-level=3}" -cf a.huf tree
    for threads in ${THREADS:-1 2}; do
        options=(--options "huffman:threads=$threads${OPTIONS:+,$OPTIONS}")
        compare "create, threads=$threads" --huffman "${options[@]}" -cf out/a.huf tree
        compare "extract, threads=$threads" "${options[@]}" -xf a.huf -C out
        compare "with -O, threads=$threads" "${options[@]}" -xOf a.huf
    done
    "$build/hufcat" a.huf >a.tar
    compare "extract a plain tar" -xf a.tar -C out
done
