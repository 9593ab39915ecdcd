/* "The appendix" and "The seek table". */
#include "reference/reference.h"

#include <string.h>
#include <xxhash.h>

enum { DATA_MAX = 1 << 28, SEEK_TABLE_MAX = 40922 };

#define SUM_LIMIT ((uint64_t)1 << 63)

/* Whether a valid long header of size 0 is at `header`, with this payload size and last mark. */
static bool is_empty_block(const uint8_t *header, size_t payload_size, bool is_last)
{
    struct input input = {header, LONG_HEADER_SIZE, NULL};
    if (take_integer(&input, 2) != 0x0cb1 || take_integer(&input, 1) != (is_last ? 128 : 0) ||
        take_integer(&input, 3) != 0 || take_integer(&input, 3) != payload_size)
        return false;
    take_bytes(&input, 8 + 8 + 4); /* checksum, position and link */
    return take_integer(&input, 4) == (uint32_t)XXH3_64bits_withSeed(header, 29, 0);
}

static void unmask(const uint8_t *header, uint8_t *bytes, size_t size)
{
    const uint8_t *checksum = header + 9;
    for (size_t i = 0; i < size; i++)
        bytes[i] = header[LONG_HEADER_SIZE + i] ^ checksum[i % 4];
}

/* Returns the header of the locator's block, or NULL. */
static const uint8_t *find_locator(const struct file *file)
{
    for (size_t end = file->size; end >= LONG_HEADER_SIZE + LOCATOR_SIZE; end--) {
        const uint8_t *header = file->data + end - LOCATOR_SIZE - LONG_HEADER_SIZE;
        if (is_empty_block(header, LOCATOR_SIZE, true))
            return header;
        if (file->data[end - 1] != 0)
            break;
    }
    return NULL;
}

/* Unmasks the pieces that begin at `header`, and returns their checksum. */
static uint64_t take_pieces(const uint8_t *header, uint8_t *body, size_t size)
{
    uint64_t hash = take_integer(&(struct input){header + 25, 4, NULL}, 4); /* the link */
    for (size_t done = 0; done < size; done += PIECE_SIZE) {
        const size_t piece = size - done < PIECE_SIZE ? size - done : PIECE_SIZE;
        must(is_empty_block(header, piece, false), "each piece is in a block of size 0");
        unmask(header, body + done, piece);
        hash = XXH3_64bits_withSeed(body + done, piece, hash);
        header += LONG_HEADER_SIZE + piece;
    }
    return hash;
}

static uint64_t take_sum(struct input *input, uint64_t before)
{
    const uint64_t sum = before + take_varint(input);
    must(sum < SUM_LIMIT, "a point's sums are below 2^63");
    return sum;
}

static void take_seek_table(struct input *input, struct appendix *appendix)
{
    const uint64_t count = take_varint(input);
    must(count <= POINTS_MAX, "a seek table has at most 1,023 points");
    struct point before = {0};
    for (appendix->point_count = 0; appendix->point_count < count; appendix->point_count++) {
        struct point point;
        point.offset = take_sum(input, before.offset);
        point.position = take_sum(input, before.position);
        point.stream_offset = take_sum(input, before.stream_offset);
        point.stream_position = take_sum(input, before.stream_position);
        point.link = take_integer(input, 4);
        must(point.offset > before.offset, "offsets increase");
        must(point.position > before.position, "positions increase");
        must(point.stream_offset < point.offset, "a stream's offset is below its block's");
        must(point.stream_position <= point.position,
             "a stream's position is not above its block's");
        must(point.offset < appendix->body_offset, "a point lies before the body");
        appendix->points[appendix->point_count] = before = point;
    }
}

static void look_for_body(void *context, const struct point *block, bool may_be_point)
{
    struct appendix *appendix = context;
    (void)may_be_point;
    appendix->is_present |= block->offset == appendix->body_offset;
}

void decode_appendix(const struct file *file, struct appendix *appendix)
{
    appendix->is_present = false;
    const uint8_t *header = find_locator(file);
    if (!header)
        return;
    uint8_t bytes[LOCATOR_SIZE];
    unmask(header, bytes, sizeof bytes);
    struct input locator = {bytes, sizeof bytes, NULL};
    const uint64_t version = take_integer(&locator, 1);
    const uint64_t stated_offset = take_integer(&locator, 8);
    const uint64_t size = take_integer(&locator, 4);
    const uint64_t checksum = take_integer(&locator, 8);
    must(take_integer(&locator, 4) == (uint32_t)XXH3_64bits_withSeed(bytes, 21, 0),
         "the locator passes its check");
    if (version != 1)
        return;

    const uint64_t offset = (uint64_t)(header - file->data);
    if (stated_offset < offset && memcmp(header - stated_offset, "\x89HUF", 4) == 0)
        return;
    must(stated_offset == offset, "the locator states its own offset");

    must(size >= 1 && size <= DATA_MAX + SEEK_TABLE_MAX, "a body has 1 to 2^28 + 40,922 bytes");
    const uint64_t span = size + (size + PIECE_SIZE - 1) / PIECE_SIZE * LONG_HEADER_SIZE;
    must(span <= offset, "the body lies within the file");
    appendix->body_offset = offset - span;
    must(take_pieces(header - span, appendix->body, size) == checksum, "the body has its checksum");

    appendix->data = (struct input){appendix->body, size, "the seek table ends within the body"};
    take_seek_table(&appendix->data, appendix);
    must(appendix->data.left <= DATA_MAX, "an appendix has at most 256 MiB of data");

    const unsigned count = appendix->point_count;
    follow_headers(file, count > 0 ? &appendix->points[count - 1] : NULL, look_for_body, appendix);
    must(appendix->is_present, "the headers lead through the body's blocks");
}

/* The points that no block has yet been found for. */
struct unmet {
    const struct point *next;
    unsigned left;
};

static void look_for_point(void *context, const struct point *block, bool may_be_point)
{
    struct unmet *unmet = context;
    if (unmet->left > 0 && may_be_point && memcmp(unmet->next, block, sizeof *block) == 0)
        *unmet = (struct unmet){unmet->next + 1, unmet->left - 1};
}

bool points_are_true(const struct file *file, const struct appendix *appendix)
{
    struct unmet unmet = {appendix->points, appendix->point_count};
    follow_headers(file, NULL, look_for_point, &unmet);
    return unmet.left == 0;
}
