/* A short run, as code words one after another. Padding each node of the tree to whole bytes
 * would cost it too much. */
#ifndef HFR_KERNEL_WORDS_H
#define HFR_KERNEL_WORDS_H

#include "kernel/shape.h"

#include <stddef.h>

/* As hfr_encode_symbols() and hfr_decode_symbols(). */
uint8_t *hfr_encode_words(uint8_t *dst, const uint8_t *limit, const uint8_t *symbols, size_t count,
                          const struct hfr_shape *shape);
const uint8_t *hfr_decode_words(uint8_t *symbols, size_t count, const uint8_t *src,
                                const uint8_t *end, const struct hfr_shape *shape);

#endif
