/* A long run, as one bitmap for each inner node of the tree and packed indexes for each group.
 * The layout is from M. Żukowski, "PivCo-Huffman", arXiv:2606.05765. */
#ifndef HFR_KERNEL_WALK_H
#define HFR_KERNEL_WALK_H

#include "kernel/primitives.h"

/* As hfr_encode_symbols() and hfr_decode_symbols(), for at most HFR_RUN_SIZE symbols. */
uint8_t *hfr_encode_run(const struct hfr_kernel *kernel, uint8_t *dst, const uint8_t *limit,
                        const uint8_t *symbols, size_t count, const struct hfr_shape *shape,
                        struct hfr_scratch *scratch);
const uint8_t *hfr_decode_run(const struct hfr_kernel *kernel, uint8_t *symbols, size_t count,
                              const uint8_t *src, const uint8_t *end, const struct hfr_shape *shape,
                              struct hfr_scratch *scratch);

#endif
