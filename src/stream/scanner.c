/* Walks the stream headers and block headers of docs/format.md, for decoding, listing and
 * seeking alike. A block is offered only once its header's check, position, link, sizes and
 * coding are valid. The first failure stops the scanner until it is salvaged, rewound or reset. */
#include "stream/scanner.h"

#include "base/endian.h"
#include "base/util.h"

#include <inttypes.h>
#include <stdlib.h>

void hfr_scanner_reset(struct hfr_scanner *scanner)
{
    scanner->cursor = (struct hfr_cursor){.place = HFR_BETWEEN_STREAMS};
    scanner->has_block = false;
    scanner->search_from = scanner->searched_to = scanner->read_again = 0;
    hufar_table_free(scanner->embedded_table);
    scanner->embedded_table = NULL;
    hfr_error_clear(&scanner->error);
}

static void fail_truncated(struct hfr_scanner *scanner, const char *where)
{
    hfr_fail(&scanner->error, HUFAR_ERROR_TRUNCATED,
             "truncated: the input ends %s at offset %" PRIu64, where, scanner->cursor.offset);
}

/* Concatenated streams often embed the same table, so the last one is reused if it is identical. */
static void load_embedded_table(struct hfr_scanner *scanner, const uint8_t *file, size_t size)
{
    hufar_table *table = scanner->embedded_table;
    if (table && hufar_table_file_size(table) == size &&
        memcmp(hufar_table_file_data(table), file, size) == 0)
        return;

    const char *cause = NULL;
    hufar_status status = hufar_table_load(&table, file, size, &cause);
    if (status == HUFAR_OK) {
        hufar_table_free(scanner->embedded_table);
        scanner->embedded_table = table;
        return;
    }
    if (status == HUFAR_ERROR_FOREIGN || status == HUFAR_ERROR_TRUNCATED)
        status = HUFAR_ERROR_DAMAGED; /* a bad table means a damaged stream */
    hfr_fail(&scanner->error, status, "cannot load the embedded table at offset %" PRIu64 ": %s",
             scanner->cursor.offset, cause);
}

static void read_embedded_table(struct hfr_scanner *scanner, size_t size)
{
    struct hfr_cursor *cursor = &scanner->cursor;
    if (size > HUFAR_TABLE_FILE_MAX) {
        hfr_fail(&scanner->error, HUFAR_ERROR_LIMIT,
                 "the embedded table at offset %" PRIu64 " has %zu bytes, past the limit of %lu",
                 cursor->offset, size, HUFAR_TABLE_FILE_MAX);
        return;
    }
    uint8_t *buffer = malloc(size + 1);
    if (!buffer) {
        hfr_fail_memory(&scanner->error);
        return;
    }
    const uint8_t *file = hfr_source_take(&scanner->source, buffer, size);
    if (file)
        load_embedded_table(scanner, file, size);
    else
        fail_truncated(scanner, "inside the embedded table");
    free(buffer);

    cursor->offset = hfr_source_offset(&scanner->source);
    cursor->has_embedded_table = scanner->error.status == HUFAR_OK;
    if (cursor->has_embedded_table)
        cursor->table_id = hufar_table_id(scanner->embedded_table);
}

void hfr_scanner_enter_stream(struct hfr_scanner *scanner, unsigned format, unsigned flags)
{
    struct hfr_cursor *cursor = &scanner->cursor;
    const size_t size = hfr_stream_header_size(flags);
    const uint8_t *header = NULL;
    if (hfr_source_peek(&scanner->source, size, &header) < size) {
        fail_truncated(scanner, "inside the stream header");
        return;
    }
    const uint64_t field = hfr_load(header + HFR_STREAM_HEADER_MIN, size - HFR_STREAM_HEADER_MIN);
    *cursor = (struct hfr_cursor){
        .place = HFR_AT_FIRST_BLOCK,
        .offset = cursor->offset + size,
        .position = cursor->position,
        .stream_offset = cursor->offset,
        .stream_position = cursor->position,
        .format = format,
        .table_id = flags == HFR_FLAG_NAMED_TABLE ? field : 0,
        .link = hfr_header_check(header, size),
    };
    hfr_source_consume(&scanner->source, size);
    scanner->search_from = cursor->offset;
    if (flags == HFR_FLAG_EMBEDDED_TABLE)
        read_embedded_table(scanner, (size_t)field);
}

/* Skips NULs after a stream: tar programs pad compressed output to a full record. */
static void skip_padding(struct hfr_scanner *scanner)
{
    size_t size = 0;
    size_t zeros = 0;
    do {
        const uint8_t *data = NULL;
        size = hfr_source_peek(&scanner->source, 1, &data);
        for (zeros = 0; zeros < size && data[zeros] == 0;)
            zeros++;
        hfr_source_consume(&scanner->source, zeros);
    } while (size > 0 && zeros == size);
    scanner->cursor.offset = hfr_source_offset(&scanner->source);
}

static void read_stream_header(struct hfr_scanner *scanner)
{
    const bool is_first = scanner->cursor.offset == 0;
    if (!is_first)
        skip_padding(scanner);
    const uint64_t offset = scanner->cursor.offset;
    const uint8_t *header = NULL;
    const size_t size = hfr_source_peek(&scanner->source, HFR_STREAM_HEADER_MIN, &header);
    const bool has_magic = memcmp(header, HUFAR_MAGIC, hfr_min(size, HUFAR_MAGIC_SIZE)) == 0;

    if (size == 0 && !is_first)
        scanner->cursor.place = HFR_AT_END;
    else if (!has_magic && is_first)
        hfr_fail(&scanner->error, HUFAR_ERROR_FOREIGN,
                 "not a hufar stream: no magic number at offset 0");
    else if (!has_magic)
        hfr_fail(&scanner->error, HUFAR_ERROR_TRAILING,
                 "trailing bytes at offset %" PRIu64 ", after the end of the stream", offset);
    else if (size < HFR_STREAM_HEADER_MIN)
        fail_truncated(scanner,
                       size == 0 ? "before the stream header" : "inside the stream header");
    else if (!hfr_format_is_known(header[HFR_VERSION_AT]))
        hfr_fail(&scanner->error, HUFAR_ERROR_UNSUPPORTED,
                 "unsupported format version %u in the stream at offset %" PRIu64,
                 header[HFR_VERSION_AT], offset);
    else if (header[HFR_FLAGS_AT] > HFR_FLAG_EMBEDDED_TABLE)
        hfr_fail(&scanner->error, HUFAR_ERROR_UNSUPPORTED,
                 "unsupported flags 0x%02x in the stream at offset %" PRIu64, header[HFR_FLAGS_AT],
                 offset);
    else
        hfr_scanner_enter_stream(scanner, header[HFR_VERSION_AT], header[HFR_FLAGS_AT]);
}

/* NULL if a header that passed its check is valid and in its place, else what is wrong. */
static const char *find_fault(const struct hfr_block_header *header,
                              const struct hfr_cursor *cursor)
{
    if (header->is_short)
        return cursor->place == HFR_AT_FIRST_BLOCK ? NULL
                                                   : "it is a short header, but not the first";
    if (header->block.position != cursor->position - cursor->stream_position)
        return "it is out of sequence: a block was dropped, repeated or moved";
    if (header->link != cursor->link && !cursor->link_is_lost)
        return "it does not follow on from the header before it";
    return NULL;
}

static void check_header(struct hfr_scanner *scanner, const struct hfr_block_header *header,
                         bool is_intact)
{
    const struct hfr_block *block = &header->block;
    const uint64_t offset = scanner->cursor.offset;
    const size_t larger = hfr_max(block->size, block->payload_size);
    const size_t limit = hfr_block_size_limit(scanner->cursor.format);
    const char *fault = is_intact ? find_fault(header, &scanner->cursor) : "it fails its check";
    if (!fault && hfr_block_is_wrongly_empty(block))
        fault = "the block is empty";

    if (fault)
        hfr_fail(&scanner->error, HUFAR_ERROR_DAMAGED,
                 "damaged block header at offset %" PRIu64 ": %s", offset, fault);
    else if (larger > limit)
        hfr_fail(&scanner->error, HUFAR_ERROR_LIMIT,
                 "the %s at offset %" PRIu64 " has %zu bytes, past the limit of %zu",
                 larger == block->size ? "block" : "payload of the block", offset, larger, limit);
    else if (!hfr_coding_is_known(block->coding, scanner->cursor.format))
        hfr_fail(&scanner->error, HUFAR_ERROR_UNSUPPORTED,
                 "unsupported block coding %u at offset %" PRIu64, block->coding, offset);
}

static void read_block_header(struct hfr_scanner *scanner)
{
    const struct hfr_cursor *cursor = &scanner->cursor;
    const uint8_t *bytes = NULL;
    const size_t available = hfr_source_peek(&scanner->source, HFR_LONG_HEADER_SIZE, &bytes);
    const size_t size = available > 0 ? hfr_block_header_size(bytes[0]) : 1;
    if (available < size) {
        fail_truncated(scanner,
                       available > 0 ? "inside the block header" : "without an end marker");
        return;
    }

    struct hufar_block *block = &scanner->block;
    check_header(scanner, &block->header, hfr_read_block_header(&block->header, bytes));
    if (scanner->error.status != HUFAR_OK)
        return;
    hfr_source_consume(&scanner->source, size);
    block->offset = cursor->offset;
    block->position = cursor->position;
    block->starts_stream = cursor->place == HFR_AT_FIRST_BLOCK;
    block->compressed_size =
        size + block->header.block.payload_size +
        (size_t)(block->starts_stream ? cursor->offset - cursor->stream_offset : 0);
    block->table_id = cursor->table_id;
    block->embedded_table = cursor->has_embedded_table ? scanner->embedded_table : NULL;
    scanner->search_from = cursor->offset + size;
    scanner->has_block = true;
}

const struct hufar_block *hfr_scanner_block(struct hfr_scanner *scanner)
{
    while (scanner->error.status == HUFAR_OK && !scanner->has_block &&
           scanner->cursor.place != HFR_AT_END) {
        if (scanner->cursor.place == HFR_BETWEEN_STREAMS)
            read_stream_header(scanner);
        else
            read_block_header(scanner);
    }
    return scanner->error.status == HUFAR_OK && scanner->has_block ? &scanner->block : NULL;
}

/* Moves the cursor past the current block, or fails if its payload was truncated. */
static bool pass_block(struct hfr_scanner *scanner, bool is_complete)
{
    struct hfr_cursor *cursor = &scanner->cursor;
    const struct hfr_block_header *header = &scanner->block.header;
    scanner->has_block = false;
    if (!is_complete) {
        fail_truncated(scanner, "inside the block");
        return false;
    }
    cursor->place = header->is_last ? HFR_BETWEEN_STREAMS : HFR_AT_LATER_BLOCK;
    cursor->offset = hfr_source_offset(&scanner->source);
    cursor->position += header->block.size;
    cursor->link = header->check;
    cursor->link_is_lost = false;
    return true;
}

const uint8_t *hfr_scanner_take_payload(struct hfr_scanner *scanner, uint8_t *buffer)
{
    const uint8_t *payload =
        hfr_source_take(&scanner->source, buffer, scanner->block.header.block.payload_size);
    return pass_block(scanner, payload != NULL) ? payload : NULL;
}

bool hfr_scanner_skip_payload(struct hfr_scanner *scanner)
{
    return pass_block(scanner,
                      hfr_source_skip(&scanner->source, scanner->block.header.block.payload_size));
}

/* Completes a stored cursor from its stream's header. That is read only if the scanner is in
 * another stream, since it may embed a large table. */
static struct hfr_cursor complete_cursor(struct hfr_scanner *scanner, struct hfr_cursor stored)
{
    struct hfr_cursor *current = &scanner->cursor;
    if (current->format == 0 || current->stream_offset != stored.stream_offset ||
        current->header_is_lost || scanner->error.status != HUFAR_OK) {
        hfr_error_clear(&scanner->error);
        *current = (struct hfr_cursor){.offset = stored.stream_offset};
        hfr_source_return_to(&scanner->source, stored.stream_offset);
        read_stream_header(scanner);
    }
    if (current->format == 0)
        fail_truncated(scanner, "before the stream header");
    stored.format = current->format;
    stored.table_id = current->table_id;
    stored.has_embedded_table = current->has_embedded_table;
    return stored;
}

void hfr_scanner_return_to(struct hfr_scanner *scanner, const struct hfr_cursor *cursor)
{
    struct hfr_cursor completed;
    if (hfr_cursor_is_stored(cursor)) {
        completed = complete_cursor(scanner, *cursor);
        cursor = &completed;
    } else {
        hfr_error_clear(&scanner->error);
    }
    scanner->has_block = false;
    /* Reload the stream's embedded table if a later stream's has replaced it. */
    if (cursor->has_embedded_table &&
        (!scanner->embedded_table || hufar_table_id(scanner->embedded_table) != cursor->table_id)) {
        scanner->cursor.offset = cursor->stream_offset;
        hfr_source_return_to(&scanner->source, cursor->stream_offset);
        hfr_scanner_enter_stream(scanner, cursor->format, HFR_FLAG_EMBEDDED_TABLE);
    }
    scanner->cursor = *cursor;
    scanner->search_from = scanner->searched_to = scanner->read_again = 0;
    hfr_source_return_to(&scanner->source, cursor->offset);
}
