#!/usr/bin/env bash
# Builds the libFuzzer targets under ASan and UBSan in build-fuzz/, and runs them one after another.
# What they learn stays in build-fuzz/corpus/, and an input that fails goes to build-fuzz/.
#
# usage: scripts/fuzz.sh LIMIT [TARGET...]
#   LIMIT is libFuzzer's: -max_total_time=600 for ten minutes each, -runs=2000 for a seeded run.
#   $CONFIGURE_FLAGS is passed to configure, and $HUFAR_KERNEL picks the kernel.
set -euo pipefail
limit=${1:?usage: scripts/fuzz.sh LIMIT [stream|payload|encoder|table|counts|options|appendix|tar]...}
shift
[ $# -gt 0 ] || set -- stream payload encoder table counts options appendix tar

cd "$(dirname "$0")/.."
[ -x configure ] || autoreconf --install
mkdir -p build-fuzz/corpus
cd build-fuzz
# shellcheck disable=SC2086 # several words
[ -f Makefile ] || ../configure --quiet ${CONFIGURE_FLAGS:-} CC=clang \
    CFLAGS='-O1 -gline-tables-only -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all'
make -s -j"${JOBS:-$(nproc)}" V=0 fuzzers >/dev/null
(cd corpus && ../tests/fuzz/seeds)

for target; do
    if ! "tests/fuzz/${target}_fuzz" "$limit" -seed="${SEED:-1}" -timeout=10 -malloc_limit_mb=256 \
        "corpus/$target" >"$target.log" 2>&1; then
        tail -n 60 "$target.log"
        exit 1
    fi
    echo "$target: $(tail -n 1 "$target.log")"
done
