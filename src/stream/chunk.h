/* The encoder's unit of work. Input is cut into chunks at fixed positions, which is why the output
 * depends neither on how it was written nor on the number of threads. */
#ifndef HFR_STREAM_CHUNK_H
#define HFR_STREAM_CHUNK_H

#include "stream/destination.h"
#include "stream/headers.h"

struct hfr_chunk {
    const struct hfr_block_settings *settings;
    const uint8_t *src;
    size_t size;
    uint64_t position;
    bool is_last;
    struct hfr_destination *destination; /* NULL if the output goes to a callback */

    /* The result. Its headers lack their links until the chunk is sealed. */
    uint8_t *dst;
    bool is_placed; /* in the destination */
    size_t output_size;
    bool uses_table;

    /* Buffers for src and dst where the caller's will not do, kept from chunk to chunk. */
    uint8_t *input_buffer;
    uint8_t *output_buffer;
};

/* The room needed to encode `size` bytes. */
size_t hfr_chunk_room(size_t size);
/* The most that the result takes beyond `size`: a header for each slice. */
size_t hfr_chunk_overhead(size_t size);

/* Where the chunk can be encoded straight into its destination. Once it can, that stays so. While
 * this is NULL, the chunk needs its output buffer. */
uint8_t *hfr_chunk_direct_dst(const struct hfr_chunk *chunk);

/* Runs on any thread. */
void hfr_chunk_encode(void *job, struct hfr_workspace *workspace);
/* Moves the output into the destination. False if it does not fit, or it is not yet its turn. */
bool hfr_chunk_place(struct hfr_chunk *chunk);
/* Completes the headers, in stream order: each holds *link, and leaves its own check there. */
void hfr_chunk_seal(struct hfr_chunk *chunk, uint32_t *link);
void hfr_chunk_clean_up(void *job);

#endif
