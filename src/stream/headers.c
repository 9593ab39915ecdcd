#include "stream/headers.h"

#include "base/endian.h"
#include "kernel/kernel.h"

enum { SECOND_MARK = 0x0c, LAST_FLAG = 0x80, SIZE_FIELD = 3 };

size_t hfr_stream_header_size(unsigned flags)
{
    if (flags == HFR_FLAG_NAMED_TABLE)
        return HFR_STREAM_HEADER_MIN + HFR_TABLE_ID_SIZE;
    return HFR_STREAM_HEADER_MIN + (flags == HFR_FLAG_EMBEDDED_TABLE ? HFR_TABLE_SIZE_SIZE : 0);
}

size_t hfr_write_stream_header(uint8_t dst[HFR_STREAM_HEADER_MAX], unsigned format,
                               const hufar_table *table, bool embed)
{
    for (size_t i = 0; i < HUFAR_MAGIC_SIZE; i++)
        dst[i] = (uint8_t)HUFAR_MAGIC[i];
    dst[HFR_VERSION_AT] = (uint8_t)format;
    dst[HFR_FLAGS_AT] = 0;
    if (table && embed) {
        dst[HFR_FLAGS_AT] = HFR_FLAG_EMBEDDED_TABLE;
        hfr_store(dst + HFR_STREAM_HEADER_MIN, hufar_table_file_size(table), HFR_TABLE_SIZE_SIZE);
    } else if (table) {
        dst[HFR_FLAGS_AT] = HFR_FLAG_NAMED_TABLE;
        hfr_store(dst + HFR_STREAM_HEADER_MIN, hufar_table_id(table), HFR_TABLE_ID_SIZE);
    }
    return hfr_stream_header_size(dst[HFR_FLAGS_AT]);
}

uint32_t hfr_header_check(const uint8_t *header, size_t size)
{
    return (uint32_t)hfr_hash(header, size, 0);
}

static void put(uint8_t **next, uint64_t value, size_t width)
{
    hfr_store(*next, value, width);
    *next += width;
}

static uint64_t get(const uint8_t **next, size_t width)
{
    *next += width;
    return hfr_load(*next - width, width);
}

void hfr_write_block_header(uint8_t *dst, struct hfr_block_header *header)
{
    const struct hfr_block *block = &header->block;
    uint8_t *next = dst;
    if (header->is_short) {
        put(&next, block->coding, 1);
    } else {
        put(&next, HFR_LONG_HEADER_MARK, 1);
        put(&next, SECOND_MARK, 1);
        put(&next, block->coding | (header->is_last ? LAST_FLAG : 0), 1);
    }
    put(&next, block->size, SIZE_FIELD);
    put(&next, block->payload_size, SIZE_FIELD);
    if (header->is_short) {
        put(&next, block->checksum, 4);
    } else {
        put(&next, block->checksum, 8);
        put(&next, block->position, 8);
        put(&next, header->link, 4);
    }
    header->check = hfr_header_check(dst, (size_t)(next - dst));
    put(&next, header->check, header->is_short ? 2 : 4);
}

bool hfr_read_block_header(struct hfr_block_header *header, const uint8_t *src)
{
    *header = (struct hfr_block_header){.is_short = src[0] != HFR_LONG_HEADER_MARK};
    if (header->is_short ? src[0] >= LAST_FLAG : src[1] != SECOND_MARK)
        return false;

    struct hfr_block *block = &header->block;
    const uint8_t *next = header->is_short ? src : src + 2;
    const unsigned kind = (unsigned)get(&next, 1);
    header->is_last = header->is_short || kind >= LAST_FLAG;
    block->coding = kind % LAST_FLAG;
    block->size = (size_t)get(&next, SIZE_FIELD);
    block->payload_size = (size_t)get(&next, SIZE_FIELD);
    if (header->is_short) {
        block->checksum = get(&next, 4);
    } else {
        block->checksum = get(&next, 8);
        block->position = get(&next, 8);
        header->link = (uint32_t)get(&next, 4);
    }
    header->check = hfr_header_check(src, (size_t)(next - src));
    return header->is_short ? get(&next, 2) == (header->check & 0xffff)
                            : get(&next, 4) == header->check;
}
