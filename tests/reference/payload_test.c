/* Damaged payloads of codings 6 to 8, with no checksum in the way: the library must accept just
 * what the reference decoder does, and give the same bytes. */
#include "reference/vectors.h"
#include "support/blocks.h"
#include "support/patterns.h"

#include <stdlib.h>
#include <string.h>

enum { VECTOR_SIZE_MAX = 5000 }; /* one that gives more is left out, for speed */

static struct hfr_workspace *workspace;
static size_t accepted[CODINGS];
static size_t refused[CODINGS];

static void payload_step(void *block)
{
    decode_payload(block);
}

static void compare(const char *name, size_t trial, const struct hfr_block *header,
                    const uint8_t *payload, struct tables tables)
{
    struct block block = {
        .coding = (enum coding)header->coding,
        .size = header->size,
        .checksum = header->checksum,
        .payload = {.next = payload, .left = header->payload_size},
        .table = tables.reference,
        .original = malloc(header->size),
    };
    uint8_t *from_library = malloc(header->size);
    const char *rule = attempt(payload_step, &block);
    const char *cause = hfr_decode_block(from_library, header, payload, tables.library, workspace);

    if (rule && !cause)
        fail_msg("%s, trial %zu: accepted against the rule that %s", name, trial, rule);
    if (cause && !rule)
        fail_msg("%s, trial %zu: it breaks no rule, but the library says: %s", name, trial, cause);
    if (!rule && memcmp(from_library, block.original, header->size) != 0)
        fail_msg("%s, trial %zu: the library and the reference give different bytes", name, trial);
    (rule ? refused : accepted)[header->coding]++;
    free(from_library);
    free(block.original);
}

static void flip_each_bit(const char *name, struct lone_block block, struct tables tables)
{
    struct bytes payload = {0};
    append_bytes(&payload, block.payload, block.header.payload_size);
    for (size_t bit = 0; bit < 8 * payload.size; bit++) {
        payload.data[bit / 8] ^= (uint8_t)(1U << bit % 8);
        compare(name, bit, &block.header, payload.data, tables);
        payload.data[bit / 8] = block.payload[bit / 8];
    }
    free(payload.data);
}

static void damage_at_random(const char *name, struct lone_block block, struct tables tables,
                             size_t trials)
{
    uint8_t *payload = malloc(block.header.payload_size);
    uint64_t seed = block.header.checksum;
    for (size_t trial = 0; trial < trials; trial++) {
        struct hfr_block header = block.header;
        memcpy(payload, block.payload, header.payload_size);
        damage_block(&header, payload, &seed);
        compare(name, trial, &header, payload, tables);
    }
    free(payload);
}

static void assert_both_verdicts_were_common(void)
{
    for (enum coding coding = MATCHES; coding < CODINGS; coding++) {
        assert_in_range(accepted[coding], 100, SIZE_MAX);
        assert_in_range(refused[coding], 100, SIZE_MAX);
        accepted[coding] = refused[coding] = 0;
    }
}

static void damaged_vectors(void **state)
{
    (void)state;
    for (const struct vector *vector = all_vectors(); vector; vector = vector->next) {
        struct lone_block block;
        if (vector->kind != VECTOR_STREAM || vector->status != HUFAR_OK ||
            vector->gives.size > VECTOR_SIZE_MAX || !find_lone_block(&block, vector->file) ||
            block.header.coding < MATCHES)
            continue;
        const struct tables tables = tables_for(vector);
        flip_each_bit(vector->name, block, tables);
        damage_at_random(vector->name, block, tables, 500);
        free_tables(tables);
    }
    assert_both_verdicts_were_common();
}

/* Frees the data. */
static void damage_compressed(const char *name, uint8_t *data, size_t size, struct tables tables)
{
    hufar_options *options =
        make_format_2_options(HUFAR_LEVEL_DEFAULT, 1, hufar_table_ref(tables.library));
    const struct bytes stream = compress_bytes(data, size, options);
    struct lone_block block;
    if (find_lone_block(&block, stream) && block.header.coding >= MATCHES)
        damage_at_random(name, block, tables, 50 + MIB / size);
    hufar_options_free(options);
    free(stream.data);
    free(data);
}

/* These are long enough for runs stored node by node, and for the decoder's fast paths. */
static void damaged_output_of_the_encoder(void **state)
{
    (void)state;
    static const size_t sizes[] = {2500, 40003};
    for (size_t i = 0; i < COUNT_OF(sizes); i++)
        for (enum pattern pattern = 0; pattern < PATTERN_COUNT; pattern++)
            damage_compressed("a pattern", make_pattern(sizes[i], pattern, 1), sizes[i],
                              (struct tables){0});
    for (int phrases = 0; phrases <= 1; phrases++) {
        const struct tables tables = with_reference(train_table(DATA_TEXT, phrases));
        for (size_t i = 0; i < COUNT_OF(sizes); i++)
            damage_compressed("text", make_repeating_text(sizes[i], 1), sizes[i], tables);
        free_tables(tables);
    }
    assert_both_verdicts_were_common();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(damaged_vectors),
        cmocka_unit_test(damaged_output_of_the_encoder),
    };
    workspace = hfr_workspace_new(NULL);
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    hfr_workspace_free(workspace);
    return failures;
}
