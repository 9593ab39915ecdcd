# bsdtar, bsdcat and bsdcpio on good input.
# shellcheck shell=bash disable=SC2154 # check.sh sets the variables

test_is_built_as_asked() {
    [ "$(command -v bsdtar)" = "$prefix/bin/bsdtar" ]
    local expected=0
    [ "$coder" = program ] || expected=1
    [ "$(bsdtar --version | grep -c libhufar/)" = $expected ]
    [ "$(grep -c '^Libs.private:.* -lhufar' "$prefix/lib/pkgconfig/libarchive.pc")" = $expected ]
}

test_help_and_manual() {
    bsdtar --help | grep -e --huffman
    bsdcpio --help | grep -e --huffman
    grep 'Fl huffman' "$prefix/share/man/man1/bsdtar.1"
    grep filter_huffman "$prefix/share/man/man3/archive_write_filter.3"
}

test_bsdtar_to_huftar() {
    bsdtar --huffman -cf a -C "$data" tree
    is_one_stream_of_tar a
    extracts huftar -xf ../a
}

test_huftar_to_bsdtar() {
    huftar -cf a.huf -C "$data" tree
    extracts bsdtar -xf ../a.huf
    bsdtar -tvvf a.huf | grep 'Compression: huffman$'
    huftar -cf b.huf --huffman-only -C "$data" tree
    extracts bsdtar --options huffman:threads=2 -xf ../b.huf
    huftar -rf a.huf -C "$data" small
    bsdtar -xOf a.huf small | cmp - "$data/small"
}

test_suffix() {
    bsdtar -acf a.tar.huf -C "$data" tree
    is_one_stream_of_tar a.tar.huf
    bsdtar -acf a.tar.gz.huf -C "$data" tree
    hufcat a.tar.gz.huf | gzip -t
    extracts bsdtar -xf ../a.tar.gz.huf
}

# On standard output bsdtar pads the stream with NULs.
test_pipe_and_padding() {
    bsdtar --huffman -cf - -C "$data" tree | cat >a
    [ $(($(wc -c <a) % 10240)) -eq 0 ]
    extracts bsdtar -xf - < <(cat a)
    extracts huftar -xf ../a
}

# same_as_huf OPTIONS HUF_OPTION...
same_as_huf() {
    bsdtar --huffman --options "$1" -cf a.huf -C "$data" small "${more[@]}"
    hufcat a.huf | huf "${@:2}" | cmp - a.huf
}

test_options() {
    local more=(tree)
    same_as_huf huffman:level=1 -1
    same_as_huf compression-level=7,threads=2 -7
    same_as_huf huffman:huffman-only,huffman:stride=4 --huffman-only --stride 4
    same_as_huf 'level=9,huffman-only,huffman:!level,!huffman-only'
    more=()
    same_as_huf huffman:table=sources,level=5,threads=2 --table sources -5
    same_as_huf "table=absent,table-file=$data/the \"table\".hut,embed-table" --table sources --embed-table
}

test_tables_are_found() {
    local archive=$data/table.tar.huf
    bsdtar -xOf "$archive" | cmp - "$data/small"
    export HUFAR_CATALOG=$PWD/none.db
    bsdtar --options "huffman:catalog=$scratch/catalog.db" -xOf "$archive" | cmp - "$data/small"
    bsdtar --options "table-file=$data/the \"table\".hut" -xOf "$archive" | cmp - "$data/small"
}

# With no PATH, only the library can do it.
test_child_process_only_without_the_library() {
    local command=(env PATH=/nonexistent "$prefix/bin/bsdtar")
    if [ "$coder" = library ]; then
        "${command[@]}" --huffman --options table=sources -cf a.huf -C "$data" small
        "${command[@]}" -xOf a.huf | cmp - "$data/small"
    else
        fails_with 'huf' "${command[@]}" --huffman -cf a.huf -C "$data" small
        fails_with 'huf' "${command[@]}" -tf "$data/tree.tar.huf"
    fi
}

test_bsdcat() {
    bsdcat "$data/tree.tar.huf" | cmp - "$data/tree.tar"
    { echo one | huf && head -c 100 /dev/zero && huf </dev/null && echo two | huf -H; } >joined
    [ "$(bsdcat joined)" = $'one\ntwo' ]
    huf </dev/null >empty.huf
    bsdcat empty.huf | cmp - /dev/null
    bsdtar -tf empty.huf | cmp - /dev/null
}

test_bsdcpio() {
    (cd "$data" && find tree | bsdcpio -o --huffman) >a.huf
    [ "$(hufcat a.huf | dd bs=6 count=1 status=none)" = 070707 ]
    extracts bsdcpio -id <a.huf
    extracts bsdcpio -id <"$data/tree.tar.huf"
}

test_layers() {
    extracts bsdtar -xf "$data/tree.tar.huf.gz"
    extracts bsdtar -xf "$data/tree.tar.huf.huf"
}

# The input never ends, so reading it all would never return.
test_early_stop_reads_no_further() {
    [ "$(timeout 60 bsdtar -qxOf - tree/first < <(cat "$data/tree.tar.huf" /dev/zero))" = first ]
}
