#include "stream/chunk.h"

#include "base/endian.h"
#include "block/encode.h"

#include <stdlib.h>

size_t hfr_chunk_room(size_t size)
{
    const size_t blocks = size / HFR_CELL_SIZE_MIN + 1;
    return size + blocks * (HFR_LONG_HEADER_SIZE + HFR_TABLE_ID_SIZE) + HFR_SLACK;
}

uint8_t *hfr_chunk_direct_dst(const struct hfr_chunk *chunk)
{
    if (!chunk->destination)
        return NULL;
    return hfr_destination_peek(chunk->destination, chunk->position, hfr_chunk_room(chunk->size));
}

static struct hfr_block_header *add_header(struct hfr_chunk *chunk, size_t at)
{
    struct hfr_block_header *header = &chunk->headers[chunk->block_count++];
    *header = (struct hfr_block_header){.block.position = chunk->position + at};
    chunk->output_size += HFR_LONG_HEADER_SIZE;
    return header;
}

static void encode_blocks(struct hfr_chunk *chunk, struct hfr_workspace *workspace)
{
    hfr_begin_chunk(chunk->src, chunk->size, chunk->settings, workspace);
    for (size_t at = 0; at < chunk->size;) {
        struct hfr_block_header *header = add_header(chunk, at);
        struct hfr_block *block = &header->block;
        uint8_t *const payload = chunk->dst + chunk->output_size;
        hfr_encode_block(block, payload, chunk->src + at, chunk->settings, workspace);
        if (hfr_payload_names_table(header)) {
            hfr_store(payload + block->payload_size, hufar_table_id(chunk->settings->table),
                      HFR_TABLE_ID_SIZE);
            block->payload_size += HFR_TABLE_ID_SIZE;
        }
        chunk->output_size += block->payload_size;
        at += block->size;
    }
}

static void store_whole(struct hfr_chunk *chunk)
{
    chunk->block_count = chunk->output_size = 0;
    struct hfr_block *block = &add_header(chunk, 0)->block;
    hfr_store_block(block, chunk->dst + chunk->output_size, chunk->src, chunk->size);
    chunk->output_size += block->payload_size;
}

static void shorten_header(struct hfr_chunk *chunk)
{
    struct hfr_block_header *header = &chunk->headers[0];
    if (hfr_payload_names_table(header))
        header->block.payload_size -= HFR_TABLE_ID_SIZE;
    header->is_short = true;
    memmove(chunk->dst + HFR_SHORT_HEADER_SIZE, chunk->dst + HFR_LONG_HEADER_SIZE,
            header->block.payload_size);
    chunk->output_size = HFR_SHORT_HEADER_SIZE + header->block.payload_size;
}

static void encode(struct hfr_chunk *chunk, struct hfr_workspace *workspace)
{
    const bool is_whole_stream = chunk->position == 0 && chunk->is_last;
    chunk->block_count = chunk->output_size = 0;
    if (chunk->size > 0)
        encode_blocks(chunk, workspace);
    if (is_whole_stream && chunk->block_count == 1)
        shorten_header(chunk);

    const size_t one_header = is_whole_stream ? HFR_SHORT_HEADER_SIZE : HFR_LONG_HEADER_SIZE;
    if (chunk->size == 0 || chunk->output_size > one_header + chunk->size) {
        store_whole(chunk);
        if (is_whole_stream)
            shorten_header(chunk);
    }
    chunk->headers[chunk->block_count - 1].is_last = chunk->is_last;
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

/* Best is to encode in place, and next best to copy while the output is in this core's cache. */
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
    uint8_t *next = chunk->dst;
    for (size_t i = 0; i < chunk->block_count; i++) {
        struct hfr_block_header *header = &chunk->headers[i];
        header->link = *link;
        hfr_write_block_header(next, header);
        *link = header->check;
        next += hfr_block_header_size(next[0]) + header->block.payload_size;
    }
}

void hfr_chunk_clean_up(void *job)
{
    struct hfr_chunk *chunk = job;
    free(chunk->input_buffer);
    free(chunk->output_buffer);
}
