/* Coding without matches. A slice is up to HFR_SLICE_SIZE bytes, which the planner cuts into
 * blocks.
 */
#ifndef HFR_BLOCK_SLICE_H
#define HFR_BLOCK_SLICE_H

#include "block/payload.h"

/* Plans a slice. Returns the estimated size of its payloads, without phrases or differences. */
size_t hfr_begin_slice(const uint8_t *data, size_t size, const struct hfr_block_settings *settings,
                       struct hfr_workspace *workspace);

bool hfr_slice_is_done(const struct hfr_workspace *workspace);

/* Codes the slice's next block, and fills in all of `block` but its position. */
void hfr_encode_planned(struct hfr_block *block, uint8_t *payload, const uint8_t *data,
                        const struct hfr_block_settings *settings, struct hfr_workspace *workspace);

/* Stores `size` bytes, which may be 0. The caller sets block->position. */
void hfr_store_block(struct hfr_block *block, uint8_t *payload, const uint8_t *data, size_t size);

#endif
