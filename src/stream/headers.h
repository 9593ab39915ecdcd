/* The layout of stream headers and block headers, as in docs/format.md. */
#ifndef HFR_STREAM_HEADERS_H
#define HFR_STREAM_HEADERS_H

#include "block/block.h"

enum {
    HFR_FORMAT_HUFFMAN_ONLY = 1,
    HFR_FORMAT_LATEST = 2,
    HFR_VERSION_AT = HUFAR_MAGIC_SIZE,
    HFR_FLAGS_AT = HFR_VERSION_AT + 1,
    HFR_STREAM_HEADER_MIN = HFR_FLAGS_AT + 1,

    HFR_FLAG_NAMED_TABLE = 1,    /* the table's identity follows */
    HFR_FLAG_EMBEDDED_TABLE = 2, /* the size of its file follows, and then the file */
    HFR_TABLE_ID_SIZE = 8,
    HFR_TABLE_SIZE_SIZE = 4,
    HFR_STREAM_HEADER_MAX = HFR_STREAM_HEADER_MIN + HFR_TABLE_ID_SIZE,

    HFR_SHORT_HEADER_SIZE = 13, /* for the only block of a stream */
    HFR_LONG_HEADER_SIZE = 33,
    HFR_LONG_HEADER_MARK = 0xb1, /* its first byte */
};

struct hfr_block_header {
    struct hfr_block block;
    bool is_short; /* if so, the checksum has only its low 32 bits */
    bool is_last;
    uint32_t link;  /* the check of the header before */
    uint32_t check; /* of this header */
};

static inline bool hfr_format_is_known(unsigned format)
{
    return format >= HFR_FORMAT_HUFFMAN_ONLY && format <= HFR_FORMAT_LATEST;
}

/* The limit on a block's size, and on its payload's. */
static inline size_t hfr_block_size_limit(unsigned format)
{
    return format == HFR_FORMAT_HUFFMAN_ONLY ? HFR_SLICE_SIZE : HFR_BLOCK_SIZE_MAX;
}

static inline size_t hfr_block_header_size(uint8_t first_byte)
{
    return first_byte == HFR_LONG_HEADER_MARK ? HFR_LONG_HEADER_SIZE : HFR_SHORT_HEADER_SIZE;
}

/* An empty stored block can end a stream, or carry what later releases may add and this one skips.
 */
static inline bool hfr_block_is_wrongly_empty(const struct hfr_block *block)
{
    return block->size == 0 && block->coding != HFR_STORED;
}

/* Such a payload ends with the table's identity, so that it outlives the stream's header. */
static inline bool hfr_payload_names_table(const struct hfr_block_header *header)
{
    return !header->is_short && hfr_coding_needs_table(header->block.coding);
}

/* For valid flags. An embedded table's file is not part of the header. */
size_t hfr_stream_header_size(unsigned flags);
/* Returns the size. `table` may be NULL. */
size_t hfr_write_stream_header(uint8_t dst[HFR_STREAM_HEADER_MAX], unsigned format,
                               const hufar_table *table, bool embed);

uint32_t hfr_header_check(const uint8_t *header, size_t size);

/* Sets header->check. */
void hfr_write_block_header(uint8_t *dst, struct hfr_block_header *header);
/* Reads hfr_block_header_size() bytes, and says whether they pass their check. */
bool hfr_read_block_header(struct hfr_block_header *header, const uint8_t *src);

#endif
