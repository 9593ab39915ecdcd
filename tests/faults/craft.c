#include "faults/craft.h"

#include "base/endian.h"
#include "kernel/kernel.h"

void craft_stream_header(struct bytes *stream, unsigned format, unsigned flags, uint64_t field)
{
    uint8_t header[HFR_STREAM_HEADER_MAX];
    hfr_write_stream_header(header, format, NULL, false);
    header[HFR_FLAGS_AT] = (uint8_t)flags;
    hfr_store(header + HFR_STREAM_HEADER_MIN, field, HFR_TABLE_ID_SIZE);
    append_bytes(stream, header, hfr_stream_header_size(flags));
}

void craft_block_header(struct bytes *stream, struct hfr_block block, bool is_short)
{
    uint8_t header[HFR_LONG_HEADER_SIZE];
    hfr_write_block_header(header,
                           &(struct hfr_block_header){.block = block, .is_short = is_short});
    append_bytes(stream, header, hfr_block_header_size(header[0]));
}

void craft_tiny_block(struct bytes *stream, uint64_t position, bool is_short)
{
    const struct hfr_block block = {HFR_REPEAT, 1, 1, position, hfr_hash("a", 1, position)};
    craft_block_header(stream, block, is_short);
    append_bytes(stream, "a", 1);
}
