/* "Payloads", "Planes" and "Phrases": codings 0 to 5. */
#include "reference/reference.h"

#include <string.h>

bool uses_table(enum coding coding)
{
    return coding == TABLE || coding == PHRASES || coding == MIXED;
}

void take_masked(struct block *block, uint8_t *bytes, size_t count)
{
    const uint8_t *masked = take_bytes(&block->payload, count);
    for (size_t i = 0; i < count; i++)
        bytes[i] = masked[i] ^ (uint8_t)(block->checksum >> (8 * (i % 4)));
}

static void decode_stored(struct block *block)
{
    take_masked(block, block->original, block->size);
}

static void decode_repeat(struct block *block)
{
    memset(block->original, *take_bytes(&block->payload, 1), block->size);
}

static void decode_bytes(struct block *block)
{
    struct code code;
    take_code(&block->payload, &code);
    take_sequence(&block->payload, &code, block->original, block->size);
}

static void decode_table_bytes(struct block *block)
{
    take_sequence(&block->payload, &block->table->byte_code, block->original, block->size);
}

struct plane {
    unsigned coding;
    uint8_t fill;     /* with coding 1 */
    struct code code; /* with coding 2 */
};

static void take_plane_coding(struct input *payload, struct plane *plane)
{
    plane->coding = *take_bytes(payload, 1);
    must(plane->coding <= BYTES, "a plane's coding is 0, 1 or 2");
    if (plane->coding == REPEAT)
        plane->fill = *take_bytes(payload, 1);
    if (plane->coding == BYTES)
        take_code(payload, &plane->code);
}

static void take_plane_bytes(struct input *payload, const struct plane *plane, uint8_t *bytes,
                             size_t count)
{
    if (plane->coding == STORED)
        memcpy(bytes, take_bytes(payload, count), count);
    else if (plane->coding == REPEAT)
        memset(bytes, plane->fill, count);
    else
        take_sequence(payload, &plane->code, bytes, count);
}

static void decode_planes(struct block *block)
{
    const size_t stride = *take_bytes(&block->payload, 1);
    must(stride == 2 || stride == 4 || stride == 8, "the stride is 2, 4 or 8");
    const size_t numbers = block->size / stride;
    const size_t tail = block->size % stride;

    struct plane planes[8];
    for (size_t p = 0; p < stride; p++) {
        take_plane_coding(&block->payload, &planes[p]);
        census.plane_codings[stride] |= 1U << planes[p].coding;
    }
    for (size_t done = 0; done < numbers; done += RUN_SIZE) {
        const size_t count = numbers - done < RUN_SIZE ? numbers - done : RUN_SIZE;
        for (size_t p = 0; p < stride; p++) {
            uint8_t bytes[RUN_SIZE];
            take_plane_bytes(&block->payload, &planes[p], bytes, count);
            for (size_t i = 0; i < count; i++)
                block->original[(done + i) * stride + p] = bytes[i];
        }
    }
    memcpy(block->original + numbers * stride, take_bytes(&block->payload, tail), tail);
}

const struct phrase *take_phrase(struct bit_string *indexes, const struct table *table,
                                 unsigned group_number)
{
    const struct group *group = &table->phrase_groups[group_number];
    return table->sorted[group->first + take_bits(indexes, group->width)];
}

/* Adds to the `done` original bytes, and returns their new number. */
static size_t decode_phrase_run(struct block *block, size_t done)
{
    const struct table *table = block->table;
    const size_t count = take_integer(&block->payload, 2);
    must(count >= 1 && count <= RUN_SIZE, "a phrase run has 1 to 16,384 phrases");

    uint8_t group_numbers[RUN_SIZE];
    take_sequence(&block->payload, &table->group_code, group_numbers, count);

    struct bit_string indexes = {.input = &block->payload};
    for (size_t i = 0; i < count; i++) {
        const struct phrase *phrase = take_phrase(&indexes, table, group_numbers[i]);
        must(done + phrase->size <= block->size, "no phrase goes past the block's size");
        memcpy(block->original + done, phrase->bytes, phrase->size);
        done += phrase->size;
    }
    must(count == RUN_SIZE || done == block->size, "only the last phrase run is short");
    return done;
}

static void decode_phrases(struct block *block)
{
    must(block->table->phrase_count > 0, "the table of a phrase block has phrases");
    for (size_t done = 0; done < block->size;)
        done = decode_phrase_run(block, done);
}

void decode_payload(struct block *block)
{
    static void (*const decode[CODINGS])(struct block *) = {
        [STORED] = decode_stored,     [REPEAT] = decode_repeat, [BYTES] = decode_bytes,
        [TABLE] = decode_table_bytes, [PLANES] = decode_planes, [PHRASES] = decode_phrases,
        [MATCHES] = decode_matches,   [MIXED] = decode_matches, [DIFFERENCES] = decode_differences,
    };
    census.current = block->coding;
    block->payload.overrun = "a payload holds all that its coding calls for";
    decode[block->coding](block);
    must(block->payload.left == 0, "a payload is used up exactly");
}
