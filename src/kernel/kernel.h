/* The inner loops, on the best instruction set of this CPU. Every kernel gives the same bytes. */
#ifndef HFR_KERNEL_KERNEL_H
#define HFR_KERNEL_KERNEL_H

#include "kernel/shape.h"

#include <stddef.h>

enum {
    HFR_RUN_SIZE = 16384, /* symbols coded together; the working set must stay in L1 */
    HFR_SLACK = 128,      /* how far vector loops may run past the bytes they mean */
};

/* Working memory for coding one run. Each level of the tree walk takes a run and its slack. */
struct hfr_scratch {
    uint8_t bytes[(HFR_CODE_LENGTH_MAX + 3) * (HFR_RUN_SIZE + 4 * HFR_SLACK)];
};

/* Codes `count` symbols, in runs. Returns the end of the output, or NULL if a symbol has no code
 * or the output would pass `limit`. May scribble on HFR_SLACK bytes past `limit`. */
uint8_t *hfr_encode_symbols(uint8_t *dst, const uint8_t *limit, const uint8_t *symbols,
                            size_t count, const struct hfr_shape *shape,
                            struct hfr_scratch *scratch);

/* Decodes `count` symbols. Returns the end of the input used, or NULL if it would pass `end`.
 * Stays within both buffers whatever the input holds. */
const uint8_t *hfr_decode_symbols(uint8_t *symbols, size_t count, const uint8_t *src,
                                  const uint8_t *end, const struct hfr_shape *shape,
                                  struct hfr_scratch *scratch);

/* XXH3, 64 bits. */
uint64_t hfr_hash(const void *data, size_t size, uint64_t seed);

#endif
