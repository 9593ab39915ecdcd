#include "stream/chunk.h"

#include "base/endian.h"
#include "base/util.h"
#include "block/encode.h"
#include "block/survey.h"

#include <stdlib.h>

size_t hfr_chunk_room(size_t size)
{
    const size_t blocks = size / HFR_CELL_SIZE_MIN + 1;
    return size + blocks * (HFR_LONG_HEADER_SIZE + HFR_TABLE_ID_SIZE) + HFR_SLACK;
}

size_t hfr_chunk_overhead(size_t size)
{
    return hfr_max(hfr_divide_up(size, HFR_SLICE_SIZE), 1) * HFR_LONG_HEADER_SIZE;
}

uint8_t *hfr_chunk_direct_dst(const struct hfr_chunk *chunk)
{
    if (!chunk->destination)
        return NULL;
    return hfr_destination_peek(chunk->destination, chunk->position, hfr_chunk_room(chunk->size));
}

static uint8_t *next_payload(const struct hfr_chunk *chunk)
{
    return chunk->dst + chunk->output_size + HFR_LONG_HEADER_SIZE;
}

/* Puts a header before the payload that has just been written. */
static void finish_block(struct hfr_chunk *chunk, const struct hfr_block *block)
{
    struct hfr_block_header header = {.block = *block};
    header.is_last =
        chunk->is_last && block->position + block->size == chunk->position + chunk->size;
    header.is_short = header.is_last && block->position == 0;
    uint8_t *const place = chunk->dst + chunk->output_size;
    uint8_t *const payload = next_payload(chunk);
    if (header.is_short)
        memmove(place + HFR_SHORT_HEADER_SIZE, payload, block->payload_size);
    if (hfr_payload_names_table(&header)) {
        hfr_store(payload + block->payload_size, hufar_table_id(chunk->settings->table),
                  HFR_TABLE_ID_SIZE);
        header.block.payload_size += HFR_TABLE_ID_SIZE;
    }
    hfr_write_block_header(place, &header);
    chunk->uses_table |= hfr_coding_needs_table(block->coding);
    chunk->output_size += hfr_block_header_size(place[0]) + header.block.payload_size;
}

static void clear_output(struct hfr_chunk *chunk)
{
    chunk->output_size = 0;
    chunk->uses_table = false;
}

static void encode(struct hfr_chunk *chunk, struct hfr_workspace *workspace)
{
    clear_output(chunk);
    if (chunk->size > 0)
        hfr_begin_chunk(chunk->src, chunk->size, chunk->settings, workspace);
    for (size_t at = 0; at < chunk->size;) {
        struct hfr_block block = {.position = chunk->position + at};
        hfr_encode_block(&block, next_payload(chunk), chunk->src + at, chunk->settings, workspace);
        finish_block(chunk, &block);
        at += block.size;
    }

    const bool is_one_slice =
        chunk->position == 0 && chunk->is_last && chunk->size <= HFR_SLICE_SIZE;
    const size_t allowed = is_one_slice ? HFR_SHORT_HEADER_SIZE : hfr_chunk_overhead(chunk->size);
    if (chunk->size == 0 || chunk->output_size > chunk->size + allowed) {
        struct hfr_block block = {.position = chunk->position};
        clear_output(chunk);
        hfr_store_block(&block, next_payload(chunk), chunk->src, chunk->size);
        finish_block(chunk, &block);
    }
}

bool hfr_chunk_place(struct hfr_chunk *chunk)
{
    if (chunk->is_placed)
        return true;
    uint8_t *place = hfr_destination_peek(chunk->destination, chunk->position, chunk->output_size);
    if (!place)
        return false;
    hfr_destination_take(chunk->destination, chunk->output_size, chunk->position + chunk->size);
    if (place != chunk->dst)
        chunk->dst = memcpy(place, chunk->dst, chunk->output_size);
    chunk->is_placed = true;
    return true;
}

/* Encodes straight into the destination if the chunk's place there is known. Otherwise it tries
 * to copy the output there at once, while that is still in this core's cache. */
void hfr_chunk_encode(void *job, struct hfr_workspace *workspace)
{
    struct hfr_chunk *chunk = job;
    uint8_t *const direct = hfr_chunk_direct_dst(chunk);
    chunk->dst = direct ? direct : chunk->output_buffer;
    chunk->is_placed = false;
    encode(chunk, workspace);
    if (chunk->destination)
        hfr_chunk_place(chunk);
}

void hfr_chunk_seal(struct hfr_chunk *chunk, uint32_t *link)
{
    for (uint8_t *next = chunk->dst; next < chunk->dst + chunk->output_size;) {
        struct hfr_block_header header;
        hfr_read_block_header(&header, next);
        header.link = *link;
        hfr_write_block_header(next, &header);
        *link = header.check;
        next += hfr_block_header_size(next[0]) + header.block.payload_size;
    }
}

void hfr_chunk_clean_up(void *job)
{
    struct hfr_chunk *chunk = job;
    free(chunk->input_buffer);
    free(chunk->output_buffer);
}
