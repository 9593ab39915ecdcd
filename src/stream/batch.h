/* The decoder's unit of work: neighbouring blocks with one table, up to HFR_SLICE_SIZE bytes
 * in all, or one block that is larger. */
#ifndef HFR_STREAM_BATCH_H
#define HFR_STREAM_BATCH_H

#include "stream/headers.h"

enum { HFR_BATCH_BLOCKS_MAX = 64 };

struct hfr_batched_block {
    struct hfr_block block;
    bool has_short_checksum;
    const uint8_t *payload;
    uint64_t offset;
    uint64_t missing_table; /* the identity of a table that could not be had, or 0 */
    const char *damage;     /* or NULL */
};

struct hfr_buffer {
    uint8_t *data;
    size_t capacity;
};

struct hfr_batch {
    uint64_t position;
    size_t size;
    size_t payloads_size;
    uint8_t *dst;
    hufar_table *table; /* a reference, or NULL */
    size_t block_count;
    struct hfr_batched_block blocks[HFR_BATCH_BLOCKS_MAX];

    /* Where the caller's memory will not do. They grow with the blocks. */
    struct hfr_buffer input;
    struct hfr_buffer output;
};

static inline bool hfr_block_has_failed(const struct hfr_batched_block *block)
{
    return block->damage || block->missing_table != 0;
}

/* Decodes and verifies each block by itself, on any thread. */
void hfr_batch_decode(void *job, struct hfr_workspace *workspace);
void hfr_batch_clean_up(void *job);

#endif
