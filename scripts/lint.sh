#!/usr/bin/env bash
# Checks the format of all C files, runs clang-tidy on them and shellcheck on the scripts, and holds
# the includes to their layers.
set -euo pipefail
cd "$(dirname "$0")/.."

mapfile -t files < <(find include src tests bench examples -name '*.[ch]' | sort)
clang-format --dry-run --Werror "${files[@]}"
shellcheck -x quickstart.sh .ci/run scripts/*.sh bench/*.sh

# A layer may include itself and those before it. The filter and the programs see only the public
# headers of the layers below.
allowed=
for layer in base match kernel numbers code table block stream catalog settings filter cli; do
    case $layer in
    filter | cli) allowed=$layer ;;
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
        -DHAVE_{AVX2,AVX512,ZLIB,LZ4,ZSTD,BLOSC,HUFF0} -D{PACKAGE_VERSION,TEST_SRCDIR,TEST_BUILDDIR,TEST_CC}='""' 2>&1 |
        sed '/^[0-9]* warnings\? generated/d'
}
export -f tidy
# shellcheck disable=SC2016 # for the inner shell
printf '%s\n' "${files[@]}" | grep '\.c$' | xargs -P"$(nproc)" -n1 bash -o pipefail -c 'tidy "$1"' -
echo "lint: ${#files[@]} files are clean"
