#!/usr/bin/env bash
# Checks the format of all C files, runs clang-tidy on them and shellcheck on the scripts, and holds
# the includes to their layers.
#
# usage: scripts/lint.sh [builtin]
#   clang-tidy can read the built-in filter only after "./quickstart.sh bsdtar", which provides
#   libarchive's private headers. With "builtin", that is required, and is all that is checked.
set -euo pipefail
cd "$(dirname "$0")/.."

libarchive=build/libarchive/work

# The filter is read twice: as it is built with libhufar, and without.
tidy_builtin() {
    local source options=(-std=gnu11 -DHAVE_CONFIG_H -Iinclude -isystem "$libarchive/libarchive")
    without=$(mktemp -d)
    trap 'rm -rf "$without"' EXIT
    grep -v HUFAR "$libarchive/config.h" >"$without/config.h"
    for source in contrib/libarchive/*.c tests/builtin/*.c; do
        clang-tidy --quiet "$source" -- "${options[@]}" -isystem "$libarchive"
        clang-tidy --quiet "$source" -- "${options[@]}" -isystem "$without"
    done 2>&1 | sed '/^[0-9]* warnings\? generated/d'
    echo "lint: the built-in filter is clean"
}

if [ "${1:-}" = builtin ]; then
    tidy_builtin
    exit
fi

mapfile -t files < <(find include src tests bench examples contrib -name '*.[ch]' | sort)
clang-format --dry-run --Werror "${files[@]}"
shellcheck -x quickstart.sh .ci/run scripts/*.sh bench/*.sh contrib/*/*.sh tests/builtin/*.sh

# A layer may include itself and those before it. The filter and the programs see only the public
# headers of the layers below.
allowed=
for layer in base match kernel numbers code table block stream catalog settings tar filter cli; do
    case $layer in
    tar) allowed="base|tar" ;;
    filter | cli) allowed="tar|$layer" ;;
    *) allowed=${allowed:+$allowed|}$layer ;;
    esac
    if grep -rn '^#include "' "src/$layer" | grep -Ev "#include \"($allowed)/"; then
        echo "src/$layer includes from a layer that it must not know" >&2
        exit 1
    fi
done

# Within huftar, a directory may include command.h, itself and the directories named after it here.
while read -r directory others; do
    allowed="command\\.h|(${directory}${others:+|${others// /|}})/"
    if grep -rn '^#include "cli/huftar/' "src/cli/huftar/$directory" |
        grep -Ev "#include \"cli/huftar/($allowed)"; then
        echo "src/cli/huftar/$directory includes from a directory that it must not know" >&2
        exit 1
    fi
done <<'END'
common
args common
read args common
create read args common
extract read common
salvage extract read common
END
if grep -n '^#include "cli/huftar/.*/' src/cli/huftar/command.[ch]; then
    echo "huftar's command is included by every directory, and must include none of them" >&2
    exit 1
fi

# One file a run: clang-tidy 14 carries its idea of va_list over from one file to the next.
tidy() {
    local flags=(-Xclang -analyzer-config -Xclang max-nodes=25000) # a ninth of its usual search
    [[ $1 != src/kernel/avx* ]] || flags+=(-march=icelake-client)
    clang-tidy --quiet "$1" -- -std=c11 -D_GNU_SOURCE -Iinclude -Isrc -Itests "${flags[@]}" \
        -DHAVE_{F_SETPIPE_SZ,O_PATH,O_TMPFILE,TIOCGWINSZ,LINUX_PROCFS,LINUX_XATTR} \
        -DHAVE_{POSIX_FALLOCATE,RENAMEAT2,SCHED_GETAFFINITY,STATX} \
        -DHAVE_{AVX2,AVX512,ZLIB,LZ4,ZSTD,BLOSC,HUFF0} -D{PACKAGE_VERSION,TEST_SRCDIR,TEST_BUILDDIR,TEST_CC}='""' 2>&1 |
        sed '/^[0-9]* warnings\? generated/d'
}
export -f tidy
# shellcheck disable=SC2016 # for the inner shell
printf '%s\n' "${files[@]}" | grep '\.c$' | grep -Ev '^(contrib|tests/builtin)/' |
    xargs -P"$(nproc)" -n1 bash -o pipefail -c 'tidy "$1"' -
[ ! -f build/libarchive/.built ] || tidy_builtin
echo "lint: ${#files[@]} files are clean"
