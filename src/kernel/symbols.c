/* Cuts a sequence of symbols into runs, and gives each the layout that its length calls for. */
#include "kernel/kernel.h"

#include "base/util.h"
#include "kernel/walk.h"
#include "kernel/words.h"

enum { LONG_RUN_MIN = 2048 };

uint8_t *hfr_encode_symbols(uint8_t *dst, const uint8_t *limit, const uint8_t *symbols,
                            size_t count, const struct hfr_shape *shape,
                            struct hfr_scratch *scratch)
{
    if (dst > limit)
        return NULL;
    const struct hfr_kernel *kernel = hfr_kernel();
    for (size_t at = 0; dst && at < count; at += HFR_RUN_SIZE) {
        const size_t run = hfr_min(count - at, HFR_RUN_SIZE);
        dst = run < LONG_RUN_MIN
                  ? hfr_encode_words(dst, limit, symbols + at, run, shape)
                  : hfr_encode_run(kernel, dst, limit, symbols + at, run, shape, scratch);
    }
    return dst;
}

const uint8_t *hfr_decode_symbols(uint8_t *symbols, size_t count, const uint8_t *src,
                                  const uint8_t *end, const struct hfr_shape *shape,
                                  struct hfr_scratch *scratch)
{
    const struct hfr_kernel *kernel = hfr_kernel();
    for (size_t at = 0; src && at < count; at += HFR_RUN_SIZE) {
        const size_t run = hfr_min(count - at, HFR_RUN_SIZE);
        src = run < LONG_RUN_MIN
                  ? hfr_decode_words(symbols + at, run, src, end, shape)
                  : hfr_decode_run(kernel, symbols + at, run, src, end, shape, scratch);
    }
    return src;
}
