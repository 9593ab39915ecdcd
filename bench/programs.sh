#!/usr/bin/env bash
# Times the programs beside bsdtar on a given tree, and on trees made of the given files, in memory-backed storage.
# The commands of a comparison take turns, and each ratio is the median of those within a round.
#
# usage: bench/programs.sh BUILD_DIRECTORY TREE FILE...
#   $PARTS picks among: tree huffman scaling access index million small tables.
#   The part "index" needs pixz and strace. Needs 6 GB in $TMPDIR (default /dev/shm).
set -euo pipefail
[ $# -ge 3 ] || { echo "usage: bench/programs.sh BUILD_DIRECTORY TREE FILE..." >&2; exit 2; }
PATH=$(realpath "$1"):$PATH
tree=$(realpath "$2")
shift 2
mapfile -t files < <(realpath "$@" | grep -v '\.train$')
work=$(mktemp -d -p "${TMPDIR:-/dev/shm}")
trap 'rm -rf "$work"' EXIT
cd "$work"

median() {
    sort -g | awk '{ value[NR] = $1 } END { print value[int((NR + 1) / 2)] }'
}

# compare TITLE ROUNDS COMMAND...    Before each command, out and out.d are made anew, untimed.
compare() {
    local title=$1 rounds=$2 round command start i
    shift 2
    for ((round = 0; round < rounds; round++)); do
        for command; do
            rm -rf out out.d && mkdir out.d
            start=${EPOCHREALTIME/[.,]/}
            eval "$command" >/dev/null
            printf '%d ' $((${EPOCHREALTIME/[.,]/} - start))
        done
        echo
    done >times.txt
    rm -rf out out.d

    printf '\n%s\n' "$title"
    for ((i = 1; i <= $#; i++)); do
        printf '  %9.1f ms  %6.2f x  %s\n' "$(awk -v i=$i '{ print $i / 1000 }' times.txt | median)" \
            "$(awk -v i=$i '{ print $i / $1 }' times.txt | median)" "${!i}"
    done
}

# make_tree DIRECTORY BYTES
make_tree() {
    local copy=0
    mkdir "$1"
    while [ "$(du -sb "$1" | cut -f1)" -lt "$2" ]; do
        mkdir "$1/$((++copy))" && cp "${files[@]}" "$1/$copy"
    done
}

peak_memory() {
    printf '  %6d KiB peak  %s\n' "$(/usr/bin/time -f %M "$@" 2>&1 >/dev/null)" "$*"
}

part_tree() {
    cp -a "$tree" tree
    huftar -cf a.huf tree && bsdtar --zstd -cf a.zst tree
    huftar -xOf a.huf | cmp - <(bsdtar -xOf a.zst)
    wc -c a.huf a.zst | head -n 2
    compare "Create, two threads" 11 'huftar --threads 2 -cf out tree' \
        'bsdtar --zstd --options zstd:threads=2 -cf out tree'
    compare "Extract to standard output" 21 'huftar --threads 2 -xOf a.huf' 'bsdtar -xOf a.zst'
    compare "Extract to disk" 7 'huftar --threads 2 -xf a.huf -C out.d' 'bsdtar -xf a.zst -C out.d'
}

part_huffman() {
    make_tree tree 200000000
    huftar --huffman-only -cf a.huf tree && bsdtar --lz4 -cf a.lz4 tree
    compare "Huffman alone: create, 200 MB, two threads" 11 \
        'huftar --huffman-only --threads 2 -cf out tree' 'bsdtar --lz4 -cf out tree'
    compare "Extract to standard output" 21 'huftar --threads 2 -xOf a.huf' 'bsdtar -xOf a.lz4'
}

part_scaling() {
    make_tree one 200000000 && make_tree ten "$(($(du -sb one | cut -f1) * 10 - 1000000))"
    huftar -cf one.huf one && huftar -cf ten.huf ten
    compare "Ten times the input: create" 5 'huftar -cf out one' 'huftar -cf out ten'
    compare "Ten times the input: create, output discarded" 5 'huftar -cf - one' 'huftar -cf - ten'
    compare "Ten times the input: extract" 5 'huftar -xOf one.huf' 'huftar -xOf ten.huf'
    for size in one ten; do
        peak_memory huftar -cf - $size && peak_memory huftar -xOf $size.huf
        peak_memory huf -c $size.huf && peak_memory huf -dc $size.huf
    done
}

part_access() {
    mkdir large
    while [ "$(stat -c %s pool 2>/dev/null || echo 0)" -lt 30000000 ]; do cat "${files[@]}" >>pool; done
    for member in $(seq 100 299); do
        dd if=pool of="large/$member" iflag=skip_bytes,count_bytes skip=$(((member - 100) * 100000)) count=10000000 bs=1M status=none
    done
    huftar -cf a.huf large/* && bsdtar --zstd -cf a.zst large/*
    compare "List, 2 GB in 200 members" 5 'huftar -tf a.huf' 'bsdtar -tf a.zst'
    compare "Extract the last member" 5 'huftar -xf a.huf -C out.d large/299' 'bsdtar -xf a.zst -C out.d large/299'
}

# pixz keeps an index of a tar too.
part_index() {
    local copy member
    mkdir four
    for copy in 1 2 3 4; do cp -a "$tree" four/$copy; done
    huftar -cf a.huf four && huftar --no-index -cf none.huf four
    hufcat a.huf | pixz >a.tpxz
    wc -c a.huf none.huf a.tpxz | head -n 3
    member=$(find four/3 -type f -size +1k -size -9k | sort | awk '{ name[NR] = $0 } END { print name[int(NR / 2)] }')
    huftar -xOf a.huf "$member" | cmp - "$member"

    compare "List" 101 'huftar -tf a.huf' 'pixz -l a.tpxz' 'huftar -tvf a.huf'
    compare "List without the index" 5 'huftar -tf a.huf' 'huftar -tf none.huf'
    compare "Extract one member" 11 "huftar -xOf a.huf '$member'" "pixz -x '$member' <a.tpxz | tar -xO" \
        "huftar -xOf none.huf '$member'"
    strace -f -o trace -e trace=read,pread64 -P a.huf huftar -xOf a.huf "$member" >/dev/null 2>&1
    awk '/= [0-9]+$/ { total += $NF } END { print "  " total " bytes read" }' trace
    compare "Create" 15 'huftar --no-index -c four' 'huftar -c four'
}

# Empty files with random names, which an index cannot compress.
part_million() {
    mkdir many
    awk 'BEGIN { for (i = 0; i < 1000; i++) print "many/" i }' | xargs mkdir
    awk 'BEGIN { for (i = 0; i < 1e6; i++) printf "many/%d/%08x%08x.o\n", i / 1000, rand() * 2^31, rand() * 2^31 }' |
        xargs touch
    huftar --no-index -cf none.huf many
    peak_memory huftar -cf a.huf many
    wc -c a.huf none.huf | head -n 2
    peak_memory huftar -tvf a.huf
    peak_memory huftar -xOf a.huf "$(huftar -tf a.huf | tail -n 1)"
    peak_memory huftar --verify -f a.huf
    peak_memory huftar -rf a.huf none.huf
}

part_small() {
    for directory in $(seq 100 199); do
        mkdir -p "small/$directory"
        head -c 1000000 "${files[directory % ${#files[@]}]}" | split -b 1000 -a 3 - "small/$directory/"
    done
    huftar -cf a.huf small && bsdtar --zstd -cf a.zst small
    compare "Create, $(find small -type f | wc -l) small files" 7 'huftar -cf out small' 'bsdtar --zstd -cf out small'
    compare "Extract them" 7 'huftar -xf a.huf -C out.d' 'bsdtar -xf a.zst -C out.d'
}

part_tables() {
    export HUFAR_CATALOG=$work/catalog.db
    make_tree gib $((1 << 30))
    head -c 2097152 "${files[0]}" >sample && head -c 1024 sample >piece
    compare "Count 1 GiB" 3 'huftab train --bytes-only counted gib' 'cat gib/*/*'
    compare "Train on 2 MiB, and on 1 GiB" 3 'huftab train small sample' 'huftab train large gib'
    peak_memory huftab train large gib

    huftab export small -o small.hut
    for number in $(seq 10000); do echo "$number" | huftab train --bytes-only "t$number" - >/dev/null; done
    compare "Compress 1 KiB: no table, a phrase table from a file, tables among 10,000" 101 'huf -c piece' \
        'huf -c --table-file small.hut piece' 'huf -c --table t5000 piece' 'huf -c --table small piece'
}

for part in ${PARTS:-tree huffman scaling access index million small tables}; do
    "part_$part"
    rm -rf ./*
done
