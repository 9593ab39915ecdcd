/* Encodes a chunk of input as one or more blocks. */
#ifndef HFR_BLOCK_ENCODE_H
#define HFR_BLOCK_ENCODE_H

#include "block/slice.h"

/* The input is cut into chunks of this size, each encoded without regard to the others. */
size_t hfr_chunk_size(const struct hfr_block_settings *settings);

/* Takes a chunk of one byte or more. The workspace must have been made for these settings. */
void hfr_begin_chunk(const uint8_t *data, size_t size, const struct hfr_block_settings *settings,
                     struct hfr_workspace *workspace);

/* Encodes the next block of that chunk, which begins at `data`. The caller sets block->position,
 * and gives `payload` room for the rest of the chunk and HFR_SLACK. */
void hfr_encode_block(struct hfr_block *block, uint8_t *payload, const uint8_t *data,
                      const struct hfr_block_settings *settings, struct hfr_workspace *workspace);

#endif
