#!/usr/bin/env bash
# Runs groups of tests on an installed libarchive that has the filter. A group is the test_ functions
# of GROUP_cases.sh. Each runs in an empty directory, and fails with its first failing command.
#
# usage: tests/builtin/check.sh HUFAR_BUILD PREFIX library|program GROUP...
#   The third word says what libarchive was built to compress with.
# shellcheck disable=SC2034,SC2317 # for the cases
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=scripts/packages.sh
. "$root/scripts/packages.sh"

[ $# -ge 4 ] || { echo "usage: $0 HUFAR_BUILD PREFIX library|program GROUP..." >&2 && exit 2; }
hufar_build=$(realpath -e "$1") prefix=$(realpath -e "$2") coder=$3
shift 3
install_packages libcmocka-dev=pc:cmocka cmake=cmake gzip=gzip \
    python3-libarchive-c=/usr/lib/python3/dist-packages/libarchive/ffi.py

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset LD_LIBRARY_PATH TAR_READER_OPTIONS TAR_WRITER_OPTIONS XDG_DATA_HOME
export PATH=$prefix/bin:$hufar_build:$PATH HOME=$scratch LC_ALL=C
export HUFAR_CATALOG=$scratch/catalog.db

# ---- What the cases share ----

# fails_with REGEX COMMAND...: the command must exit with a status of its own, and say why.
fails_with() {
    local status=0
    "${@:2}" >/dev/null 2>message || status=$?
    cat message >&2
    [ "$status" -ge 1 ] && [ "$status" -le 2 ] && grep -Eq -- "$1" message
}

# extracts COMMAND...: run in a new directory, the command must leave a copy of $data/tree.
extracts() {
    rm -rf copy && mkdir copy
    (cd copy && "$@")
    diff -r --no-dereference "$data/tree" copy/tree
}

# is_one_stream_of_tar FILE: decompressing once gives a tar, and not another stream.
is_one_stream_of_tar() {
    hufcat <"$1" >plain.tar
    [ "$(dd if=plain.tar bs=1 skip=257 count=5 status=none)" = ustar ]
}

# damage FILE OFFSET: prints the file with one byte changed.
damage() {
    head -c "$2" "$1"
    dd if="$1" bs=1 skip="$2" count=1 status=none | tr '\000-\377' '\001-\377\000'
    tail -c +$(($2 + 2)) "$1"
}

# The archives of `tree` have several blocks, and tree/first is their first member.
make_data() {
    mkdir -p tree/directory
    echo first >tree/first
    seq 900000 >tree/numbers
    : >tree/directory/empty
    ln -s ../first tree/directory/link
    cp "$root"/src/stream/*.c tree/directory
    huftar -cf tree.tar tree/first tree/numbers tree/directory
    huf tree.tar

    huftab train sources tree/directory >/dev/null
    huftab export sources -o 'the "table".hut' >/dev/null
    head -c 3000 tree/directory/decoder.c >small
    huftar -cf table.tar.huf --table sources small
    gzip -k tree.tar.huf table.tar.huf
    huf -c tree.tar.huf >tree.tar.huf.huf
    { cat tree.tar && head -c 5000000 /dev/zero; } | huf | head -c -1 >cut-after-tar.huf
}

# ---- The runner ----

# The trace has a descriptor of its own, so that it is never taken for a command's message.
run_case() {
    cd "$scratch/$1"
    BASH_XTRACEFD=3
    set -ex
    "$1"
}

run_group() (
    local name status failed=0
    # shellcheck source=/dev/null
    . "$root/tests/builtin/$1_cases.sh"
    for name in $(compgen -A function test_); do
        mkdir "$scratch/$name"
        # In a condition, the subshell would ignore set -e.
        set +e
        (run_case "$name") </dev/null >"$scratch/log" 2>&1 3>&1
        status=$?
        set -e
        if [ $status -eq 0 ]; then
            echo "PASS: $1: $name"
        else
            tail -n 30 "$scratch/log"
            echo "FAIL: $1: $name"
            failed=1
        fi
        rm -rf "${scratch:?}/$name"
    done
    exit $failed
)

data=$scratch/data
mkdir "$data"
(cd "$data" && make_data)
result=0
for group; do
    set +e
    run_group "$group"
    result=$((result | $?))
done
exit $result
