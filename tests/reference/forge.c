#include "reference/forge.h"

#include "reference/vectors.h"

#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

enum { INDEX_TAG_SIZE = 5, POSITION_AT = 17, LOCATOR_CHECK_AT = 21 };

static const struct vector *base;
static struct appendix appendix;

static void load_step(void *context)
{
    static uint8_t body[8 * KIB];
    (void)context;
    assert_true(base->file.size <= sizeof body);
    appendix.body = body;
    decode_appendix(&(struct file){.data = base->file.data, .size = base->file.size}, &appendix);
}

static void load_base(void)
{
    if (base)
        return;
    base = vector_named("index-full");
    assert_null(attempt(load_step, NULL));
}

struct bytes forged_content(void)
{
    load_base();
    return base->gives;
}

static void add_integer(struct bytes *bytes, uint64_t integer, size_t size)
{
    for (size_t i = 0; i < size; i++)
        append_bytes(bytes, &(uint8_t){(uint8_t)(integer >> 8 * i)}, 1);
}

static void add_records_step(void *recipe)
{
    struct input data = appendix.data;
    take_bytes(&data, INDEX_TAG_SIZE);
    while (data.left > 0) {
        const size_t size = take_integer(&data, 4);
        decode_file(&(struct file){take_bytes(&data, size), size, NULL, append_bytes, recipe});
    }
}

struct bytes true_recipe(bool as_data)
{
    load_base();
    const size_t table_size = (size_t)(appendix.data.next - appendix.body);
    const uint8_t start[RECIPE_TABLE_AT] = {as_data, [RECIPE_TABLE_AT - 1] = (uint8_t)table_size};
    struct bytes recipe = {0};
    append_bytes(&recipe, start, sizeof start);
    append_bytes(&recipe, appendix.body, table_size);
    if (as_data)
        append_bytes(&recipe, appendix.data.next, appendix.data.left);
    else
        assert_null(attempt(add_records_step, &recipe));
    return recipe;
}

/* Appends the low bytes of the hash of all from `start` on, and returns the hash. */
static uint64_t add_check(struct bytes *bytes, size_t start, size_t size)
{
    const uint64_t hash = XXH3_64bits_withSeed(bytes->data + start, bytes->size - start, 0);
    add_integer(bytes, hash, size);
    return hash;
}

static void add_masked(struct bytes *bytes, const uint8_t *data, size_t size, uint64_t checksum)
{
    append_bytes(bytes, data, size);
    for (size_t i = 0; i < size; i++)
        bytes->data[bytes->size - size + i] ^= (uint8_t)(checksum >> 8 * (i % 4));
}

/* The page is a stream of one stored block, with a short header. */
static void add_index(struct bytes *body, const uint8_t *records, size_t size)
{
    enum { STREAM_HEADER_SIZE = 6, SHORT_HEADER_SIZE = 13 };
    const uint64_t checksum = XXH3_64bits_withSeed(records, size, 0);
    append_bytes(body, "\x89HUI\x01", INDEX_TAG_SIZE);
    add_integer(body, STREAM_HEADER_SIZE + SHORT_HEADER_SIZE + size, 4);
    append_bytes(body, "\x89HUF\x01\x00", STREAM_HEADER_SIZE);
    const size_t start = body->size;
    add_integer(body, STORED, 1);
    add_integer(body, size, 3);
    add_integer(body, size, 3);
    add_integer(body, checksum, 4);
    add_check(body, start, 2);
    add_masked(body, records, size, checksum);
}

/* Returns the link for the next block. */
static uint32_t add_empty_block(struct bytes *file, struct bytes payload, uint64_t position,
                                uint32_t link, bool is_last)
{
    const uint64_t checksum = XXH3_64bits_withSeed("", 0, position);
    const size_t start = file->size;
    add_integer(file, 0x0cb1, 2);
    add_integer(file, is_last ? 128 : 0, 1);
    add_integer(file, 0, 3);
    add_integer(file, payload.size, 3);
    add_integer(file, checksum, 8);
    add_integer(file, position, 8);
    add_integer(file, link, 4);
    const uint32_t check = (uint32_t)add_check(file, start, 4);
    add_masked(file, payload.data, payload.size, checksum);
    return check;
}

static struct bytes make_body(const uint8_t *recipe, size_t size)
{
    const size_t table_end = RECIPE_TABLE_AT + (size_t)recipe[RECIPE_TABLE_AT - 1];
    const size_t copied_end = recipe[0] % 2 == 1 || table_end > size ? size : table_end;
    struct bytes body = {0};
    append_bytes(&body, recipe + RECIPE_TABLE_AT, copied_end - RECIPE_TABLE_AT);
    if (recipe[0] % 2 == 0)
        add_index(&body, recipe + copied_end, size - copied_end);
    return body;
}

static struct bytes make_locator(uint64_t offset, struct bytes body, uint32_t link,
                                 const uint8_t noise[LOCATOR_SIZE])
{
    struct bytes locator = {0};
    add_integer(&locator, 1, 1);
    add_integer(&locator, offset, 8);
    add_integer(&locator, body.size, 4);
    add_integer(&locator, XXH3_64bits_withSeed(body.data, body.size, link), 8);
    for (size_t i = 0; i < LOCATOR_SIZE; i++) {
        if (i == LOCATOR_CHECK_AT)
            add_check(&locator, 0, 4);
        locator.data[i] ^= noise[i];
    }
    return locator;
}

struct bytes forge_file(const uint8_t *recipe, size_t size)
{
    load_base();
    struct input old_header = {base->file.data + appendix.body_offset + POSITION_AT, 8 + 4, NULL};
    const uint64_t position = take_integer(&old_header, 8);
    const uint32_t link = (uint32_t)take_integer(&old_header, 4);

    struct bytes file = {0};
    append_bytes(&file, base->file.data, appendix.body_offset);
    const struct bytes body = make_body(recipe, size);
    const uint32_t next_link = add_empty_block(&file, body, position, link, false);
    const struct bytes locator = make_locator(file.size, body, link, recipe + 1);
    add_empty_block(&file, locator, position, next_link, true);
    free(locator.data);
    free(body.data);
    return file;
}
