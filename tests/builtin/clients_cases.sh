# Programs that were built for the system's libarchive, and get this one through LD_LIBRARY_PATH.
# shellcheck shell=bash disable=SC2154 # check.sh sets the variables

with_filter() {
    LD_LIBRARY_PATH=$prefix/lib "$@"
}

# Prints what a library exports, with any symbol versions, and the libraries that it needs.
interface() {
    nm -D --defined-only "$1" | cut -d ' ' -f 3
    readelf -d "$1" | sed -En 's/.*(NEEDED|SONAME).*\[(.*)\]/\2/p'
}

test_has_all_of_the_systems_library() {
    interface "$(pkg-config --variable=libdir libarchive)/libarchive.so.13" | sort >system
    interface "$prefix/lib/libarchive.so.13" | sort >ours
    grep -x archive_read_new system
    comm -23 system ours | diff - /dev/null
}

python() {
    /usr/bin/python3 -c "import libarchive, sys; $1" "${@:2}"
}

test_python() {
    local extract='libarchive.extract_file(sys.argv[1])'
    fails_with 'ArchiveError' python "$extract" "$data/tree.tar.huf"
    extracts with_filter python "$extract" "$data/tree.tar.huf"
    fails_with 'huffman: truncated' with_filter python "$extract" "$data/cut-after-tar.huf"
}

test_cmake() {
    fails_with 'Error' cmake -E tar tf "$data/tree.tar.huf"
    extracts with_filter cmake -E tar xf "$data/tree.tar.huf"
    with_filter cmake -E tar xf "$data/table.tar.huf"
    cmp small "$data/small"
    fails_with 'huffman: truncated' with_filter cmake -E tar xf "$data/cut-after-tar.huf"
}

# creates_as_usual ARGUMENT...: huftar must write the same `a*` with either library.
creates_as_usual() {
    rm -rf usual ours && mkdir usual ours
    (cd usual && huftar "$@")
    (cd ours && with_filter huftar "$@")
    cmp usual/a* ours/a*
}

test_huftar_creates_as_usual() {
    with_filter ldd "$hufar_build/huftar" | grep -F "$prefix/lib/libarchive.so.13"
    creates_as_usual -cf a.huf -C "$data" tree
    is_one_stream_of_tar ours/a.huf
    creates_as_usual -acf a.tar.huf -C "$data" tree
    creates_as_usual -acf a.tar.gz.huf -C "$data" tree
    creates_as_usual --options huffman:table=sources,level=5,threads=2 -cf a.huf -C "$data" small
    TAR_WRITER_OPTIONS=huffman:level=1 creates_as_usual -cf a.huf -C "$data" tree
    creates_as_usual -cf a.huf "@$data/tree.tar.huf"
    creates_as_usual --no-huffman -cf a -C "$data" tree
    tar -tf ours/a
}

test_huftar_appends_as_usual() {
    cp "$data/tree.tar.huf" usual.huf
    cp "$data/tree.tar.huf" ours.huf
    huftar -rf usual.huf -C "$data" small
    with_filter huftar -rf ours.huf -C "$data" small
    cmp usual.huf ours.huf
}

test_huftar_reads_as_usual() {
    local archive=$data/tree.tar.huf
    extracts with_filter huftar -xf "$archive"
    extracts with_filter huftar -xf - < <(cat "$archive")
    extracts with_filter huftar --use-compress-program unhuf -xf "$archive"
    with_filter huftar -tvf "$archive" | cmp - <(huftar -tvf "$archive")
    with_filter huftar --verify -f "$archive"
    head -c -1 "$archive" >cut.huf
    fails_with truncated with_filter huftar --verify -f cut.huf
}

# A member that is itself a stream must come out as it went in.
test_huftar_leaves_members_compressed() {
    with_filter huftar -cf a.huf -C "$data" tree.tar.huf
    with_filter huftar -xOf a.huf | cmp - "$data/tree.tar.huf"
}

test_huftar_salvages_as_usual() {
    damage "$data/tree.tar.huf" 1000 >a.huf
    mkdir usual ours
    fails_with damaged huftar --salvage -xf a.huf -C usual
    fails_with damaged with_filter huftar --salvage -xf a.huf -C ours
    diff -r --no-dereference usual ours
    cmp {ours,"$data"}/tree/directory/decoder.c
}

# huftar decodes only an outermost stream itself. libarchive now decodes those within, once each.
test_huftar_reads_inner_streams() {
    local archive
    for archive in "$data"/tree.tar.huf.{gz,huf}; do
        fails_with . huftar -tf "$archive"
        extracts with_filter huftar -xf "$archive"
        with_filter huftar --verify -f "$archive"
        cp "$archive" a
        fails_with 'can append only' with_filter huftar -rf a -C "$data" small
        cmp "$archive" a
    done
    head -c -1 "$data/tree.tar.huf" | gzip >cut.gz
    fails_with 'huffman: .*truncated' with_filter huftar -tf cut.gz
}

test_huftar_finds_tables_for_inner_streams() {
    local archive=$data/table.tar.huf.gz
    export HUFAR_CATALOG=$PWD/none.db
    fails_with 'huffman: .*table' with_filter huftar -xOf "$archive"
    with_filter huftar --catalog "$scratch/catalog.db" -xOf "$archive" | cmp - "$data/small"
    with_filter huftar --table-file "$data/the \"table\".hut" -xOf "$archive" | cmp - "$data/small"
}

# learns ARCHIVE: prints the counts of the bytes that huftab finds in its members.
learns() {
    rm -f own.db*
    huftab --catalog own.db import "$data/the \"table\".hut" sources >/dev/null
    huftab --catalog own.db train --bytes-only --archives learnt "$1" >/dev/null
    huftab --catalog own.db export learnt --csv -o -
}

test_huftab_reads_archives() {
    export HUFAR_CATALOG=$PWD/none.db
    learns "$data/table.tar.huf" >usual
    [ -s usual ]
    with_filter learns "$data/table.tar.huf" | cmp - usual
    with_filter learns "$data/table.tar.huf.gz" | cmp - usual
}
