/* Resynchronises the scanner after damage, and works out how many original bytes were lost.
 *
 * If the failure was at the start of a stream, the stream header may be what is damaged, so each
 * of its possible sizes is tried. Otherwise the input is searched for the next stream header or
 * long block header. A long header has its own check and states its position in the original
 * bytes, so decoding can resume there and the size of the gap is known.
 *
 * The input may be crafted. Re-reading is limited so that the time stays linear, and gaps are
 * limited so that a small input cannot claim an enormous loss. */
#include "stream/salvage.h"

#include "base/util.h"

#include <string.h>

/* How many blocks a gap may include beyond what the skipped input could have held. Blocks that
 * were cut out of the file leave no bytes behind, so some allowance is needed. */
enum { DROPPED_BLOCKS_MAX = 16 };

/* The fewest bytes of valid input that a block can take. */
enum { BLOCK_COST_MIN = HFR_STREAM_HEADER_MIN + HFR_SHORT_HEADER_SIZE };

/* What may be re-read beyond the input offset: enough for a few tables of the largest size. */
enum { REREAD_ALLOWANCE = 4 * HUFAR_TABLE_FILE_MAX };

static bool is_block_header(struct hfr_block_header *header, const uint8_t *data, size_t size)
{
    return size > 0 && size >= hfr_block_header_size(data[0]) &&
           hfr_read_block_header(header, data) &&
           hfr_coding_is_known(header->block.coding, HFR_FORMAT_LATEST) &&
           hfr_max(header->block.size, header->block.payload_size) <= HFR_BLOCK_SIZE_MAX &&
           !hfr_block_is_wrongly_empty(&header->block);
}

static bool is_stream_header(const uint8_t *data, size_t size)
{
    return size >= HFR_STREAM_HEADER_MIN && memcmp(data, HUFAR_MAGIC, HUFAR_MAGIC_SIZE) == 0 &&
           hfr_format_is_known(data[HFR_VERSION_AT]) &&
           data[HFR_FLAGS_AT] <= HFR_FLAG_EMBEDDED_TABLE;
}

/* Rewinds to the stream header at `offset`, if possible. Each header may claim a large embedded
 * table, which is read before it proves invalid. So rewinding stops once the bytes re-read
 * exceed the input offset plus REREAD_ALLOWANCE, or crafted headers could cause quadratic time. */
static bool go_back_to_header(struct hfr_scanner *scanner, uint64_t offset)
{
    struct hfr_source *source = &scanner->source;
    if ((offset < source->window_offset && !hfr_source_can_seek(source)) ||
        scanner->read_again > offset + REREAD_ALLOWANCE)
        return false;
    scanner->read_again += hfr_source_offset(source) - offset;
    hfr_source_return_to(source, offset);
    return true;
}

/* Enters the stream at `offset` without trusting its header. A stream header has one of three
 * sizes, and a valid block header or a table's magic number after it shows which. This is the
 * only way to recover a short block header or an embedded table, as search() finds neither. */
static bool enter_damaged_stream(struct hfr_scanner *scanner, uint64_t offset)
{
    struct hfr_source *source = &scanner->source;
    if (!go_back_to_header(scanner, offset))
        return false;
    const uint8_t *data = NULL;
    const size_t size =
        hfr_source_peek(source, HFR_STREAM_HEADER_MAX + HFR_LONG_HEADER_SIZE, &data);

    for (unsigned flags = 0; flags <= HFR_FLAG_EMBEDDED_TABLE; flags++) {
        const size_t at = hfr_stream_header_size(flags);
        struct hfr_block_header header;
        if (size < at + HFR_SHORT_HEADER_SIZE ||
            (is_stream_header(data, size) && flags == data[HFR_FLAGS_AT] &&
             data[HFR_VERSION_AT] == HFR_FORMAT_LATEST))
            continue; /* too little input, or the reading that has already failed */
        if (flags == HFR_FLAG_EMBEDDED_TABLE
                ? memcmp(data + at, HUFAR_TABLE_MAGIC, HUFAR_MAGIC_SIZE) == 0
                : is_block_header(&header, data + at, size - at)) {
            scanner->cursor.offset = offset;
            hfr_scanner_enter_stream(scanner, HFR_FORMAT_LATEST, flags);
            scanner->cursor.link_is_lost = scanner->cursor.header_is_lost = true;
            return true;
        }
    }
    return false;
}

enum find { FOUND_NOTHING, FOUND_STREAM, FOUND_BLOCK };

/* Leaves the source at the next stream header or long block header. */
static enum find search(struct hfr_source *source, struct hfr_block_header *header)
{
    for (;;) {
        const uint8_t *data = NULL;
        const size_t size = hfr_source_peek(source, 2 * HFR_LONG_HEADER_SIZE, &data);
        if (size == 0)
            return FOUND_NOTHING;
        /* Leave the last bytes for the next pass, so that no header is seen only in part. */
        const size_t starts = size < 2 * HFR_LONG_HEADER_SIZE ? size : size - HFR_LONG_HEADER_SIZE;
        for (size_t at = 0; at < starts; at++) {
            const bool is_block =
                data[at] == HFR_LONG_HEADER_MARK && is_block_header(header, data + at, size - at);
            if (is_block || is_stream_header(data + at, size - at)) {
                hfr_source_consume(source, at);
                return is_block ? FOUND_BLOCK : FOUND_STREAM;
            }
        }
        hfr_source_consume(source, starts);
    }
}

/* Rewinds to the start of the last payload: if bytes were deleted from it, the next header was
 * read as part of it. No byte is re-read twice, which keeps the time linear. */
static void go_back_over_payload(struct hfr_scanner *scanner)
{
    const uint64_t reached = hfr_source_offset(&scanner->source);
    if (hfr_source_can_seek(&scanner->source) && scanner->search_from > scanner->searched_to &&
        scanner->search_from < reached) {
        hfr_source_return_to(&scanner->source, scanner->search_from);
        scanner->searched_to = reached;
    }
}

/* Whether to believe that `gap` original bytes were lost in `passed` bytes of skipped input. The
 * skipped input must have had room for that many blocks. The input so far must also have had
 * room for the new position, or every header could claim DROPPED_BLOCKS_MAX again. */
static bool is_plausible(const struct hfr_cursor *cursor, uint64_t gap, uint64_t passed)
{
    const size_t block_size = hfr_block_size_limit(cursor->format);
    return gap / block_size <= DROPPED_BLOCKS_MAX + passed / HFR_LONG_HEADER_SIZE &&
           (cursor->position + gap) / HFR_BLOCK_SIZE_MAX <=
               DROPPED_BLOCKS_MAX + cursor->offset / BLOCK_COST_MIN;
}

/* Resumes at a block header found `passed` bytes after the failure. Returns the original bytes
 * lost, or HUFAR_SIZE_UNKNOWN. */
static uint64_t rejoin(struct hfr_cursor *cursor, const struct hfr_block_header *header,
                       uint64_t passed)
{
    const uint64_t position = header->block.position;
    if (cursor->place == HFR_BETWEEN_STREAMS) {
        cursor->stream_position = cursor->position;
        cursor->has_embedded_table = false;
        cursor->format = HFR_FORMAT_LATEST;
    }
    const uint64_t expected = cursor->position - cursor->stream_position;
    /* A block with the right position but the wrong link comes from another stream, unless it is
     * in an appendix, where the block that was lost was empty too. */
    const bool is_in_appendix = passed > 0 && header->block.size == 0;
    const bool is_foreign = position == expected && cursor->place == HFR_AT_LATER_BLOCK &&
                            header->link != cursor->link && !cursor->link_is_lost &&
                            !is_in_appendix;
    const bool is_known =
        position >= expected && !is_foreign && is_plausible(cursor, position - expected, passed);
    if (is_known)
        cursor->position += position - expected;
    cursor->stream_position = cursor->position - position;
    cursor->place = HFR_AT_LATER_BLOCK;
    cursor->format = HFR_FORMAT_LATEST; /* the block may belong to another stream */
    cursor->link_is_lost = cursor->header_is_lost = true;
    return is_known ? position - expected : HUFAR_SIZE_UNKNOWN;
}

uint64_t hfr_salvage(struct hfr_scanner *scanner)
{
    struct hfr_cursor *cursor = &scanner->cursor;
    struct hfr_source *source = &scanner->source;
    const bool is_between = cursor->place == HFR_BETWEEN_STREAMS;
    hfr_error_clear(&scanner->error);
    scanner->has_block = false;

    if (is_between || (cursor->place == HFR_AT_FIRST_BLOCK && !cursor->header_is_lost)) {
        const uint64_t reached = hfr_source_offset(source);
        if (enter_damaged_stream(scanner, is_between ? cursor->offset : cursor->stream_offset))
            return 0;
        hfr_source_return_to(source, reached);
    }
    go_back_over_payload(scanner);

    const uint64_t failed_at = cursor->offset;
    struct hfr_block_header header;
    for (;;) {
        const enum find find = search(source, &header);
        const uint64_t offset = hfr_source_offset(source);
        if (find == FOUND_STREAM && is_between && offset == failed_at) {
            hfr_source_consume(source, 1); /* this is the truncated header that failed */
            continue;
        }
        /* A block whose position has already been passed is a duplicate: skip it. */
        const bool is_repeat = find == FOUND_BLOCK && offset == cursor->offset && !is_between &&
                               header.block.position < cursor->position - cursor->stream_position;
        if (is_repeat) {
            hfr_source_skip(source, HFR_LONG_HEADER_SIZE + header.block.payload_size);
            cursor->offset = hfr_source_offset(source);
            continue;
        }
        cursor->offset = offset;
        if (find == FOUND_BLOCK)
            return rejoin(cursor, &header, offset > failed_at ? offset - failed_at : 0);
        cursor->place = find == FOUND_STREAM ? HFR_BETWEEN_STREAMS : HFR_AT_END;
        return HUFAR_SIZE_UNKNOWN;
    }
}
