#include "support/blocks.h"

#include "base/util.h"
#include "stream/headers.h"

hufar_options *make_format_2_options(int level, int threads, hufar_table *table)
{
    hufar_options *options = make_options(level, threads, table);
    hufar_options_set_huffman_only(options, false);
    return options;
}

bool find_lone_block(struct lone_block *block, struct bytes stream)
{
    const unsigned flags = stream.data[HFR_FLAGS_AT];
    const uint8_t *start = stream.data + hfr_stream_header_size(flags);
    struct hfr_block_header header;
    if (flags == HFR_FLAG_EMBEDDED_TABLE || !hfr_read_block_header(&header, start) ||
        !header.is_short)
        return false;
    *block = (struct lone_block){header.block, start + HFR_SHORT_HEADER_SIZE};
    return true;
}

/* Counts and modes are near the start, and lengths and offsets near the end. */
static size_t pick_place(size_t size, uint64_t *seed)
{
    const uint64_t random = next_random(seed);
    const size_t reach = hfr_min(size, (size_t)4 << random % 16);
    const size_t distance = (size_t)((random >> 8) % reach);
    return random & 16 ? distance : size - 1 - distance;
}

void damage_block(struct hfr_block *header, uint8_t *payload, uint64_t *seed)
{
    for (uint64_t left = 1 + next_random(seed) % 8 / 3; left > 0; left--) {
        uint8_t *const byte = payload + pick_place(header->payload_size, seed);
        const uint64_t random = next_random(seed);
        *byte = (uint8_t)(random % 2 ? *byte ^ 1U << (random >> 8) % 8 : random >> 8);
    }
    const uint64_t kind = next_random(seed) % 16;
    if (kind == 0)
        header->payload_size = pick_place(header->payload_size, seed);
    else if (kind == 1)
        header->size = 1 + pick_place(header->size + 8, seed);
}
