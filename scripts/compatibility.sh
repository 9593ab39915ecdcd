#!/usr/bin/env bash
# Builds hufar 1.0 from the git history, and holds this tree to the promises in
# docs/architecture.md: programs written against 1.0 keep working, and what 1.0 wrote still opens.
# 1.0 in turn must read --huffman-only output, and call format 2 unsupported.
#
# usage: scripts/compatibility.sh BUILD_DIR      after "make" there
set -Eeuo pipefail
shopt -s inherit_errexit
release=8452a00

if [ $# -ne 1 ] || [ ! -x "$1/huf" ] || [ ! -e "$1/.libs/libhufar-archive.so.1" ]; then
    echo "usage: $0 BUILD_DIR    (a directory in which \"make\" has run)" >&2
    exit 2
fi
new=$(realpath "$1")
cd "$(dirname "$0")/.."
if ! git cat-file -e "$release^{commit}" 2>/dev/null; then
    echo "$0: needs the git history back to commit $release, which is hufar 1.0" >&2
    exit 1
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "$0: failed at line $LINENO: $BASH_COMMAND" >&2' ERR
old=$scratch/1.0
export HUFAR_CATALOG=$scratch/catalog.db LC_ALL=C
unset LD_LIBRARY_PATH

fail() {
    echo "$0: $*" >&2
    exit 1
}

# Without configure, optimisation or the x86 vector kernels, to save time. The
# programs link the shared libraries, so that LD_LIBRARY_PATH can give them ours.
build_release() (
    mkdir "$old"
    git archive "$release" include src examples | tar -x -C "$old"
    cd "$old"
    read -ra includes < <(pkg-config --cflags libarchive sqlite3 libxxhash)
    read -ra libraries < <(pkg-config --libs libarchive sqlite3)
    rm -r src/cli/huftar src/kernel/avx*
    find src examples -name '*.c' -print0 | xargs -0 -P"$(nproc)" -I{} \
        cc -std=c11 -fPIC -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DPACKAGE_VERSION='"1.0.0"' \
        -Iinclude -Isrc "${includes[@]}" -c {} -o {}.o

    link() {
        cc -pthread "$@" "${libraries[@]}" -lm -Wl,--enable-new-dtags,-rpath,"$old"
    }
    link_library() {
        link -shared -o "$1.so.1" "-Wl,-soname,$1.so.1,--version-script=src/$1.map" "${@:2}"
    }
    link_library libhufar src/{base,kernel,code,table,block,stream,catalog}/*.o
    link_library libhufar-archive src/filter/*.o libhufar.so.1
    link -o huf src/cli/{common,huf}/*.o ./*.so.1
    link -o huftab src/cli/{common,huftab,huftab/explain}/*.o ./*.so.1
    link -o create examples/create.c.o ./*.so.1
    link -o extract examples/extract.c.o ./*.so.1
)

with_our_libraries() {
    LD_LIBRARY_PATH=$new/.libs "$@"
}

# Between them, these files get every coding of format 1.
make_data() {
    mkdir data
    cat "$old"/src/{stream,table}/*.c >training
    cat "$old"/src/catalog/*.c >data/text
    head -c 3000 training >data/short
    head -c 300000 /dev/zero >data/zeros
    : >data/empty
    seq 200000 | gzip -n >data/packed
    awk 'BEGIN { for (i = 0; i < 150000; i++) printf "%c%c", 1 + int(rand() * 255), 65 + i % 3 }' \
        >data/numbers
    awk 'BEGIN { for (i = 0; i < 4000; i++) printf "%c", 1 + int(rand() * 255) }' | gzip -n >data/noise
}

# write_streams DIRECTORY HUF...    every file, in every way of using the two tables
write_streams() {
    local directory=$1 file options coding count=0
    shift
    mkdir "$directory"
    for options in -1 -9 '--table bytes' '--table phrases' '--table phrases --embed-table'; do
        for file in data/*; do
            count=$((count + 1))
            # shellcheck disable=SC2086 # the options are several words
            "$@" -qc $options "$file" >"$directory/$count.${file#data/}"
        done
    done
    "$new/huf" -lv "$directory"/* >listing
    for coding in stored repeat bytes table planes phrases; do
        grep -q "  $coding (" listing || fail "no stream in $directory has the coding $coding"
    done
}

# read_streams DIRECTORY HUF...
read_streams() {
    local directory=$1 stream
    shift
    for stream in "$directory"/*; do
        "$@" -dc "$stream" | cmp - "data/${stream##*.}"
    done
}

# train HUFTAB    in a new catalog
train() {
    rm -f "$HUFAR_CATALOG"
    "$1" train --bytes-only bytes training >/dev/null
    "$1" train phrases training >/dev/null
}

# extracts ARCHIVE COMMAND...
extracts() {
    local archive=$PWD/$1
    shift
    rm -rf copy
    mkdir copy
    (cd copy && "$@" "$archive")
    diff -r data copy/data
}

exported_symbols() {
    nm -D --defined-only --with-symbol-versions "$1" | awk '$2 == "T" { print $3 }' | sort
}

symbols_are_still_exported() {
    local library
    for library in libhufar.so.1 libhufar-archive.so.1; do
        exported_symbols "$old/$library" >before
        exported_symbols "$new/.libs/$library" >after
        grep -q '@HUFAR_' before
        if comm -23 before after | grep .; then
            fail "$library no longer exports these"
        fi
    done
}

what_it_wrote_opens() {
    train "$old/huftab"
    write_streams by-1.0 "$old/huf"
    "$old/huftab" export phrases -o phrases.hut
    "$old/huftab" list --json >tables.json
    "$old/create" by-1.0.tar.huf data

    read_streams by-1.0 "$new/huf"
    extracts by-1.0.tar.huf "$new/huftar" -xf
    "$new/huftab" check >/dev/null
    "$new/huftab" list --json | cmp - tables.json
    "$new/huf" -c --table phrases data/text >format-2.huf
    "$new/huf" -dc --catalog absent.db --table-file phrases.hut format-2.huf | cmp - data/text
    "$new/huftab" import --catalog imported.db phrases.hut >/dev/null
    "$new/huf" -t --catalog imported.db format-2.huf
    "$new/huftab" add phrases data/text >/dev/null
}

its_programs_run_on_our_libraries() {
    with_our_libraries ldd "$old/extract" >loaded
    [ "$(grep -cF "$new/.libs/libhufar" loaded)" = 2 ] || fail "our libraries were not loaded"

    read_streams by-1.0 with_our_libraries "$old/huf"
    with_our_libraries "$old/huftab" check >/dev/null
    with_our_libraries "$old/create" created.tar.huf data
    extracts created.tar.huf with_our_libraries "$old/extract"
    extracts by-1.0.tar.huf with_our_libraries "$old/extract"

    # A caller of hufar_options still gets format 1.
    with_our_libraries "$old/huf" -c data/text | "$old/huf" -d | cmp - data/text
}

it_reads_huffman_only() {
    train "$new/huftab"
    write_streams by-us "$new/huf" --huffman-only
    "$new/huftar" -cf by-us.tar.huf --huffman-only --table phrases data

    "$old/huftab" check >/dev/null
    read_streams by-us "$old/huf"
    extracts by-us.tar.huf "$old/extract"
}

it_skips_an_index() {
    head -c 5M /dev/zero >zeros
    "$new/huftar" -cf indexed.huf --huffman-only zeros data
    "$new/huftar" -cf unindexed.huf --huffman-only --no-index zeros data
    [ "$(wc -c <indexed.huf)" -gt "$(wc -c <unindexed.huf)" ] || fail "huftar wrote no index"
    "$new/huftar" -rf indexed.huf zeros
    "$old/huf" -dc indexed.huf | cmp - <("$new/hufcat" indexed.huf)
    extracts indexed.huf "$old/extract"
}

it_calls_format_2_unsupported() {
    local file
    for file in data/*; do
        "$new/huf" -c "$file" >format-2.huf
        if "$old/huf" -dc format-2.huf >output 2>message || [ -s output ] ||
            ! grep -q 'unsupported format version 2' message || grep -qi 'damage\|salvage' message; then
            fail "1.0 on $file in format 2: $(cat message)"
        fi
    done
}

# accepts OPTION PROGRAM...    An empty value is refused, if at all, only once the option is known.
accepts() {
    local message
    message=$("${@:2}" "--$1=" --help 2>&1 >/dev/null </dev/null) || true
    [[ $message != *'is not supported'* ]]
}

# check_abbreviations SOURCES PROGRAM [COMMAND]    A new option can make an abbreviation ambiguous.
check_abbreviations() {
    local words word
    # shellcheck disable=SC2086 # the sources are several words
    words=$(cd "$old/src/cli" && sed -n 's/.*{"\([a-z-]*\)", [a-z]*_argument.*/\1/p' $1)
    [ -n "$words" ]
    for word in $words; do
        while [ -n "$word" ] && accepts "$word" "$old/$2" "${@:3}"; do
            accepts "$word" "$new/$2" "${@:3}" || fail "${*:2} no longer accepts --$word"
            word=${word%?}
        done
    done
}

its_abbreviations_are_accepted() {
    check_abbreviations 'huf/settings.c common/codec.h' huf
    check_abbreviations huftab/main.c huftab
    check_abbreviations huftab/request.c huftab list
    check_abbreviations huftab/explain/explain.c huftab explain
    check_abbreviations huftab/explain/check_code.c huftab check-code
}

build_release
cd "$scratch"
make_data
for check in symbols_are_still_exported what_it_wrote_opens its_programs_run_on_our_libraries \
    it_reads_huffman_only it_skips_an_index it_calls_format_2_unsupported \
    its_abbreviations_are_accepted; do
    "$check"
    echo "hufar 1.0: ${check//_/ }"
done
