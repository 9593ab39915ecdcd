/* The good vectors with one bit changed, or cut short: the library must accept just what the
 * reference decoder does. Hashes are made right again, or they would be all that is tested. */
#include "reference/vectors.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

enum {
    FLIPS_MAX = 1200,    /* for one vector; a larger one is sampled */
    ORIGINAL_MAX = 5000, /* a vector that gives more is left out, for speed */
    FLAGS_OFFSET = 5,
    SHORT_HEADER_SIZE = 13
};

struct trial {
    char name[120];
    struct bytes file;
    struct tables tables;
    size_t accepted;
    size_t refused;
};

static void put_integer(uint8_t *to, uint64_t integer, size_t size)
{
    for (size_t i = 0; i < size; i++)
        to[i] = (uint8_t)(integer >> (8 * i));
}

static size_t get_size(const uint8_t *from)
{
    return take_integer(&(struct input){.next = from, .left = 3}, 3);
}

static struct verdict tally(struct trial *trial, struct verdict verdict)
{
    trial->accepted += verdict.status == HUFAR_OK;
    trial->refused += verdict.status != HUFAR_OK;
    return verdict;
}

static struct verdict decode(struct trial *trial)
{
    struct bytes original;
    const struct verdict verdict =
        decode_with_both(trial->name, trial->file, trial->tables, &original);
    free(original.data);
    return tally(trial, verdict);
}

static void judge_as_it_is(struct trial *trial)
{
    decode(trial);
}

/* Where the first block header is, unless the stream embeds a table. */
static size_t stream_header_size(struct bytes file)
{
    return file.data[FLAGS_OFFSET] == NAMED_TABLE ? 14 : 6;
}

static void payload_step(void *block)
{
    decode_payload(block);
}

/* For a stream with a short header: gives it the checksum of whatever it now decodes to. */
static void judge_resealed_block(struct trial *trial)
{
    static uint8_t original[FORMAT_1_BLOCK_MAX];
    if (stream_header_size(trial->file) + SHORT_HEADER_SIZE > trial->file.size)
        return;
    uint8_t *header = trial->file.data + stream_header_size(trial->file);
    const uint8_t *payload = header + SHORT_HEADER_SIZE;
    struct block block = {
        .coding = header[0],
        .size = get_size(header + 1),
        .payload = {payload, (size_t)(trial->file.data + trial->file.size - payload), NULL},
        .table = trial->tables.reference,
        .original = original,
    };
    const bool has_table = block.table || !uses_table(block.coding);
    /* A checksum that masks bytes cannot be made right. payload_test.c gets past those. */
    const bool is_unmasked = block.coding > STORED && block.coding <= PHRASES;
    const bool can_try = is_unmasked && block.size <= FORMAT_1_BLOCK_MAX && has_table;
    const char *rule = can_try ? attempt(payload_step, &block) : NULL;
    if (can_try && !rule)
        put_integer(header + 7, XXH3_64bits(original, block.size), 4);
    put_integer(header + 11, XXH3_64bits(header, 11), 2);

    const struct verdict verdict = decode(trial);
    if (rule && strstr(verdict.message, "checksum"))
        fail_msg("%s: only the checksum keeps the library to the rule that %s", trial->name, rule);
}

/* For a stream with long headers: makes each link and check right. */
static void judge_resealed_headers(struct trial *trial)
{
    size_t offset = stream_header_size(trial->file);
    uint64_t link = XXH3_64bits(trial->file.data, offset);
    while (offset + LONG_HEADER_SIZE <= trial->file.size) {
        uint8_t *header = trial->file.data + offset;
        put_integer(header + 25, link, 4);
        link = XXH3_64bits(header, 29);
        put_integer(header + 29, link, 4);
        offset += LONG_HEADER_SIZE + get_size(header + 6);
    }
    decode(trial);
}

static void judge_resealed_table(struct trial *trial)
{
    const size_t hashed = trial->file.size - 8;
    put_integer(trial->file.data + hashed, XXH3_64bits(trial->file.data, hashed), 8);
    struct tables tables;
    tally(trial, load_with_both(trial->name, trial->file, &tables));
    free_tables(tables);
}

static void flip_bits(struct trial *trial, const struct vector *vector,
                      void (*judge)(struct trial *trial))
{
    const size_t bits = 8 * vector->file.size;
    uint64_t seed = bits;
    for (size_t i = 0; i < bits && i < FLIPS_MAX; i++) {
        const size_t bit = bits <= FLIPS_MAX ? i : next_random(&seed) % bits;
        snprintf(trial->name, sizeof trial->name, "%s, bit %zu of byte %zu", vector->name, bit % 8,
                 bit / 8);
        trial->file = (struct bytes){0};
        append_bytes(&trial->file, vector->file.data, vector->file.size);
        trial->file.data[bit / 8] ^= (uint8_t)(1U << (bit % 8));
        judge(trial);
        free(trial->file.data);
    }
}

static void flip_and_cut(struct trial *trial, const struct vector *vector)
{
    flip_bits(trial, vector, judge_as_it_is);
    for (size_t size = 0; size < vector->file.size; size++) {
        snprintf(trial->name, sizeof trial->name, "%s, cut to %zu", vector->name, size);
        trial->file = (struct bytes){vector->file.data, size};
        decode(trial);
    }
}

static void flip_and_reseal(struct trial *trial, const struct vector *vector)
{
    if (vector->file.data[FLAGS_OFFSET] == EMBEDDED_TABLE)
        return;
    const uint8_t first_byte = vector->file.data[stream_header_size(vector->file)];
    if (first_byte == 0xb1)
        flip_bits(trial, vector, judge_resealed_headers);
    else if (first_byte <= PHRASES)
        flip_bits(trial, vector, judge_resealed_block);
}

static void flip_and_reseal_table(struct trial *trial, const struct vector *vector)
{
    flip_bits(trial, vector, judge_resealed_table);
}

static void mutate_all(enum vector_kind kind,
                       void (*mutate)(struct trial *trial, const struct vector *vector))
{
    struct trial trial = {0};
    for (const struct vector *vector = all_vectors(); vector; vector = vector->next) {
        if (vector->kind != kind || vector->status != HUFAR_OK || vector->gives.size > ORIGINAL_MAX)
            continue;
        if (vector->appendix) /* no part of the content: appendix_test.c mutates it */
            continue;
        trial.tables = tables_for(vector);
        mutate(&trial, vector);
        free_tables(trial.tables);
    }
    assert_true(trial.accepted >= 100 && trial.refused >= 100);
}

static void flipped_and_cut_streams(void **state)
{
    (void)state;
    mutate_all(VECTOR_STREAM, flip_and_cut);
}

static void resealed_streams(void **state)
{
    (void)state;
    mutate_all(VECTOR_STREAM, flip_and_reseal);
}

static void resealed_tables(void **state)
{
    (void)state;
    mutate_all(VECTOR_TABLE, flip_and_reseal_table);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flipped_and_cut_streams),
        cmocka_unit_test(resealed_streams),
        cmocka_unit_test(resealed_tables),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
