/* hufar_decoder_load_appendix(). Failures go to the scanner's error, as the source's own do. */
#include "base/endian.h"
#include "base/util.h"
#include "block/stored.h"
#include "stream/appendix.h"
#include "stream/decoder.h"
#include "stream/seek_table.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    LAST_BLOCK_SIZE = HFR_LONG_HEADER_SIZE + HFR_LOCATOR_SIZE,
    PADDING_MAX = 4 * 1024 * 1024, /* NULs to search through: tar's largest record */
};

struct locator {
    uint64_t offset; /* of its block */
    uint64_t body_offset;
    size_t body_size;
    uint64_t checksum;
};

static bool fail_damaged(struct hfr_source *source, const char *cause)
{
    hfr_fail(source->error, HUFAR_ERROR_DAMAGED, "damaged appendix: %s", cause);
    return false;
}

/* Returns false, with no failure of its own, if the input is too short. */
static bool read_at(struct hfr_source *source, uint64_t offset, uint8_t *buffer, size_t size)
{
    hfr_source_return_to(source, offset);
    const uint8_t *data =
        hfr_source_offset(source) == offset ? hfr_source_take(source, buffer, size) : NULL;
    if (data && data != buffer)
        memcpy(buffer, data, size);
    return data != NULL;
}

/* The size of the input without the NULs at its end, or 0 if there are too many. */
static uint64_t unpadded_size(struct hfr_source *source, uint64_t input_size)
{
    uint8_t bytes[HFR_SOURCE_PEEK_MAX];
    for (uint64_t end = input_size; end > 0 && input_size - end < PADDING_MAX;) {
        size_t size = end < sizeof bytes ? (size_t)end : sizeof bytes;
        if (!read_at(source, end - size, bytes, size))
            break;
        for (; size > 0; size--, end--)
            if (bytes[size - 1] != 0)
                return end;
    }
    return 0;
}

static bool is_empty_block(struct hfr_block_header *header, const uint8_t *bytes,
                           size_t payload_size)
{
    return hfr_read_block_header(header, bytes) && !header->is_short && header->block.size == 0 &&
           header->block.payload_size == payload_size;
}

/* Finds the last block by its header, so that a damaged locator is not taken for none. The block
 * itself may end in NULs. */
static bool find_locator(struct hfr_source *source, uint64_t input_size, uint64_t *offset,
                         uint8_t locator[HFR_LOCATOR_SIZE])
{
    const uint64_t end = unpadded_size(source, input_size);
    if (end < LAST_BLOCK_SIZE)
        return false;
    uint8_t bytes[2 * LAST_BLOCK_SIZE];
    const uint64_t start = end - LAST_BLOCK_SIZE;
    const size_t size =
        input_size - start < sizeof bytes ? (size_t)(input_size - start) : sizeof bytes;
    if (!read_at(source, start, bytes, size))
        return false;

    for (size_t at = 0; at + LAST_BLOCK_SIZE <= size; at++) {
        struct hfr_block_header header;
        if (is_empty_block(&header, bytes + at, HFR_LOCATOR_SIZE) && header.is_last) {
            hfr_copy_stored(locator, bytes + at + HFR_LONG_HEADER_SIZE, HFR_LOCATOR_SIZE,
                            header.block.checksum);
            *offset = start + at;
            return true;
        }
    }
    return false;
}

static bool has_magic_at(struct hfr_source *source, uint64_t offset)
{
    uint8_t magic[HUFAR_MAGIC_SIZE];
    return read_at(source, offset, magic, sizeof magic) &&
           memcmp(magic, HUFAR_MAGIC, sizeof magic) == 0;
}

/* The locator is not where it says. That is no damage if its file has been joined to another. */
static void check_joined(struct hfr_source *source, uint64_t offset, uint64_t stated_offset)
{
    if (offset < stated_offset || !has_magic_at(source, offset - stated_offset))
        fail_damaged(source, "it was written for a file of another size");
}

/* False if the input has no appendix that this release can use, and after a failure. */
static bool read_locator(struct hfr_source *source, uint64_t input_size, struct locator *locator)
{
    uint8_t bytes[HFR_LOCATOR_SIZE];
    if (!find_locator(source, input_size, &locator->offset, bytes))
        return false;
    if (hfr_load(bytes + HFR_LOCATOR_CHECK_AT, 4) != hfr_header_check(bytes, HFR_LOCATOR_CHECK_AT))
        return fail_damaged(source, "its locator fails its check");
    if (bytes[HFR_LOCATOR_VERSION_AT] != HFR_APPENDIX_VERSION)
        return false;
    const uint64_t stated_offset = hfr_load(bytes + HFR_LOCATOR_OFFSET_AT, 8);
    if (stated_offset != locator->offset) {
        check_joined(source, locator->offset, stated_offset);
        return false;
    }

    const size_t size = (size_t)hfr_load(bytes + HFR_LOCATOR_BODY_SIZE_AT, 4);
    if (size == 0 || size > HUFAR_APPENDIX_MAX + HFR_SEEK_TABLE_SIZE_MAX)
        return fail_damaged(source, "its size is out of range");
    const size_t with_headers =
        size + hfr_divide_up(size, HFR_APPENDIX_PIECE_SIZE) * HFR_LONG_HEADER_SIZE;
    locator->body_offset = locator->offset - with_headers;
    locator->body_size = size;
    locator->checksum = hfr_load(bytes + HFR_LOCATOR_CHECKSUM_AT, 8);
    return with_headers < locator->offset || fail_damaged(source, "it is larger than its file");
}

static bool read_body(struct hfr_source *source, const struct locator *locator, uint8_t *body)
{
    uint64_t checksum = 0;
    uint64_t offset = locator->body_offset;
    for (size_t at = 0; at < locator->body_size; at += HFR_APPENDIX_PIECE_SIZE) {
        const size_t size = hfr_min(locator->body_size - at, HFR_APPENDIX_PIECE_SIZE);
        uint8_t bytes[HFR_LONG_HEADER_SIZE];
        struct hfr_block_header header;
        if (!read_at(source, offset, bytes, sizeof bytes) ||
            !is_empty_block(&header, bytes, size) ||
            !read_at(source, offset + sizeof bytes, body + at, size))
            return fail_damaged(source, "one of its blocks is missing");
        hfr_copy_stored(body + at, body + at, size, header.block.checksum);
        checksum = hfr_appendix_checksum(at == 0 ? header.link : checksum, body + at, size);
        offset += sizeof bytes + size;
    }
    return checksum == locator->checksum || fail_damaged(source, "checksum mismatch");
}

/* Follows the headers from the last landmark to the end. Their links show that the appendix
 * belongs to the blocks before it. */
static bool follows_content(hufar_decoder *decoder, const struct locator *locator)
{
    struct hfr_scanner *scanner = &decoder->scanner;
    const struct hfr_cursor *last = hfr_landmarks_find(&decoder->landmarks, UINT64_MAX);
    /* The scanner would skip NULs, and so accept an offset in the padding before the stream. */
    if (!has_magic_at(&scanner->source, last->stream_offset))
        return fail_damaged(&scanner->source, "a stream's header is missing");

    bool met_body = false;
    hfr_scanner_return_to(scanner, last);
    for (const struct hufar_block *block; (block = hfr_scanner_block(scanner));) {
        met_body |= block->offset == locator->body_offset;
        hfr_scanner_skip_payload(scanner);
    }
    if (scanner->error.status == HUFAR_OK && !met_body)
        return fail_damaged(&scanner->source, "it lies inside another block");
    if (scanner->error.status != HUFAR_OK && !hfr_is_system_failure(&scanner->error))
        scanner->error.status = HUFAR_ERROR_DAMAGED; /* also if it looks like truncation */
    return scanner->error.status == HUFAR_OK;
}

/* Returns where the caller's data begins, or NULL after a failure. */
static const uint8_t *load_body(hufar_decoder *decoder, const struct locator *locator)
{
    struct hfr_source *source = &decoder->scanner.source;
    decoder->appendix = malloc(locator->body_size);
    if (!decoder->appendix) {
        hfr_fail_memory(source->error);
        return NULL;
    }
    const uint8_t *next = decoder->appendix;
    const uint8_t *end = next + locator->body_size;
    const bool ok = read_body(source, locator, decoder->appendix) &&
                    (hfr_read_seek_table(&decoder->landmarks, &next, end, locator->body_offset) ||
                     fail_damaged(source, "its seek table is malformed")) &&
                    follows_content(decoder, locator);
    return ok ? next : NULL;
}

hufar_status hufar_decoder_load_appendix(hufar_decoder *decoder, uint64_t input_size,
                                         const void **data, size_t *size)
{
    struct hfr_scanner *scanner = &decoder->scanner;
    *data = NULL;
    *size = 0;
    if (!hfr_decoder_rewind(decoder))
        return decoder->error.status;

    struct locator locator = {0};
    const uint8_t *start =
        read_locator(&scanner->source, input_size, &locator) ? load_body(decoder, &locator) : NULL;
    if (scanner->error.status == HUFAR_OK)
        hfr_scanner_return_to(scanner, &decoder->landmarks.cursors[0]);
    if (hfr_pass_on(&decoder->error, &scanner->error) == HUFAR_OK && start) {
        *data = start;
        *size = locator.body_size - (size_t)(start - decoder->appendix);
    }
    return decoder->error.status;
}

/* Whether the seek table says anything untrue of the scanner's block. */
static bool has_false_point(const struct hfr_landmarks *landmarks, const struct hfr_cursor *cursor,
                            size_t block_size)
{
    /* No block holds a position past the content. Such a point shows at the appendix's own empty
     * blocks: it lies before them, yet claims at least their position. */
    const struct hfr_cursor *point = hfr_landmarks_find(
        landmarks, block_size > 0 ? cursor->position + block_size - 1 : UINT64_MAX);
    if (!hfr_cursor_is_stored(point) || point->position < cursor->position)
        return false;
    if (block_size == 0)
        return point->offset <= cursor->offset;
    return cursor->place == HFR_AT_FIRST_BLOCK || point->position != cursor->position ||
           point->offset != cursor->offset || point->link != cursor->link ||
           point->stream_offset != cursor->stream_offset ||
           point->stream_position != cursor->stream_position;
}

void hfr_decoder_check_landmark(hufar_decoder *decoder)
{
    const struct hfr_cursor *cursor = &decoder->scanner.cursor;
    if (has_false_point(&decoder->landmarks, cursor, decoder->scanner.block.header.block.size))
        hfr_fail(&decoder->error, HUFAR_ERROR_DAMAGED,
                 "damaged appendix: its seek table is wrong about the block at offset %" PRIu64,
                 cursor->offset);
}
