# bsdtar, bsdcat and bsdcpio must fail with hufar's message.
# shellcheck shell=bash disable=SC2154 # check.sh sets the variables

# The huf program prints its message itself.
ours='(^| )(huffman|huf): .*'

# unreadable FILE REGEX
unreadable() {
    fails_with "$ours($2)" bsdtar -tf "$1"
    fails_with "$ours($2)" bsdtar -xf "$1"
    fails_with "$ours($2)" bsdtar -xf - < <(cat "$1")
    fails_with "$ours($2)" bsdcat "$1"
    fails_with "$ours($2)" bsdcpio -idu <"$1"
    fails_with "$ours($2)" bsdcpio -it <"$1"
}

test_damaged() {
    local offset size
    size=$(wc -c <"$data/tree.tar.huf")
    for offset in 10 1000 $((size / 2)); do
        damage "$data/tree.tar.huf" "$offset" >a.huf
        unreadable a.huf damaged
    done
}

test_cut() {
    local size
    for size in 4 6 1000 $(($(wc -c <"$data/tree.tar.huf") / 2)) -1; do
        head -c "$size" "$data/tree.tar.huf" >a.huf
        unreadable a.huf truncated
    done
}

# The formats stop reading megabytes before the fault.
test_fault_after_the_end_mark() {
    local format
    for format in pax cpio; do
        { bsdtar --format $format -cf - -C "$data" small && head -c 5000000 /dev/zero; } | huf >whole.huf
        bsdtar -tf whole.huf
        head -c -1 whole.huf >a.huf
        unreadable a.huf truncated
        fails_with "${ours}truncated" bsdtar -cf b.tar @a.huf
        { cat whole.huf && echo garbage; } >a.huf
        unreadable a.huf 'follow|trailing'
    done
}

# The failure is met while the formats look ahead to bid, and only a later call reports it.
test_fault_during_bidding() {
    { head -c 2048 "$data/tree.tar" | huf && printf '\211HUF'; } >a.huf
    unreadable a.huf truncated
}

test_fault_in_an_inner_stream() {
    head -c -1 "$data/tree.tar.huf" >cut.huf
    gzip <cut.huf >a.gz
    unreadable a.gz truncated
    huf <cut.huf >a.huf
    unreadable a.huf truncated
}

test_later_version() {
    { printf '\211HUF\177' && tail -c +6 "$data/tree.tar.huf"; } >a.huf
    unreadable a.huf 'version|format 127'
}

test_missing_table() {
    fails_with "${ours}absent" bsdtar --huffman --options huffman:table=absent -cf a.huf -C "$data" small
    fails_with "${ours}absent" bsdtar --options huffman:table-file=absent -tf "$data/table.tar.huf"
    export HUFAR_CATALOG=$PWD/none.db
    unreadable "$data/table.tar.huf" 'table [0-9a-f]{16}'
}

test_bad_option() {
    local option
    for option in huffman:level=10 level=d huffman:embed-table=2 huffman:stride=3 threads=many; do
        fails_with "$ours${option#*=}" bsdtar --huffman --options $option -cf a.huf -C "$data" small
    done
    fails_with "${ours}many" bsdtar --options huffman:threads=many -tf "$data/tree.tar.huf"
    fails_with 'huffman:colour' bsdtar --huffman --options huffman:colour -cf a.huf -C "$data" small
    fails_with 'huffman:colour' bsdtar --options huffman:colour -tf "$data/tree.tar.huf"
    fails_with 'huffman with gzip' bsdtar -z --huffman -cf a.huf -C "$data" small
}

# `small` fails only in the last block, which is written on closing.
test_full_device() {
    local name
    for name in small tree; do
        fails_with "${ours}No space left" bsdtar --huffman -cf /dev/full -C "$data" $name
        fails_with "${ours}No space left" bsdcpio -o --huffman -O /dev/full < <(find "$data/$name")
    done
}

# limited KIB COMMAND...
limited() (
    set +x # the trace would count against the limit
    trap '' XFSZ
    ulimit -f "$1"
    "${@:2}"
)

test_size_limit_in_the_last_block() {
    bsdtar --huffman -cf whole.huf -C "$data" tree
    fails_with "${ours}File too large" \
        limited $((($(wc -c <whole.huf) - 1) / 1024)) bsdtar --huffman -cf a.huf -C "$data" tree
    fails_with truncated huf -t a.huf
}
