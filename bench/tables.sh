#!/usr/bin/env bash
# Measures a trained table beside zstd with a dictionary, on small files: each alone, in tars of four,
# and in one tar. The table is trained on plain files. The dictionary is trained on the same kind of
# item as it is used on.
#
# usage: bench/tables.sh BUILD_DIRECTORY SET...    where each SET has the directories train and test
set -euo pipefail
[ $# -ge 2 ] || { echo "usage: bench/tables.sh BUILD_DIRECTORY SET..." >&2; exit 2; }
bench=$(realpath "$1")/bench/bench
shift
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# make_tars SET HALF OUTPUT_DIRECTORY
make_tars() {
    local files i
    mkdir "$3"
    mapfile -t files < <(cd "$1" && printf '%s\n' "$2"/*)
    for ((i = 0; i < ${#files[@]}; i += 4)); do
        bsdtar -b 1 -cf "$3/$i.tar" -C "$1" "${files[@]:i:4}"
    done
}

for set; do
    name=$work/$(basename "$set")
    make_tars "$set" train "$name-samples"
    make_tars "$set" test "$name-fours"
    bsdtar -cf "$name.tar" -C "$set" test
    ln -s "$(realpath "$set/test")" "$name-files"
    measure=("$bench" -r "${ROUNDS:-41}" -c 'hufar table' -p 'zstd -3 dictionary' -t "$set/train")
    {
        "${measure[@]}" "$name-files"
        "${measure[@]}" -d "$name-samples" "$name-fours" "$name.tar"
    } | grep 'hufar table' | grep -v '^geometric'
done
