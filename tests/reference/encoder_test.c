/* What the library writes, the reference decoder reads. */
#include "reference/both.h"

#include <stdio.h>
#include <stdlib.h>

static const struct tables no_table;

static void round_trip(size_t size, enum data_kind kind, const hufar_options *options,
                       struct tables at_hand)
{
    char name[60];
    snprintf(name, sizeof name, "%zu bytes of kind %d", size, (int)kind);
    const struct bytes data = {make_data(size, kind, size), size};
    const struct bytes stream = compress_bytes(data.data, size, options);
    struct bytes original;
    assert_null(decode_with_both(name, stream, at_hand, &original).rule);
    assert_true(same_bytes(original, data));
    free(original.data);
    free(stream.data);
    free(data.data);
}

/* Around each size, in symbols of `unit` bytes, at which the layout changes. */
static void round_trip_runs(size_t unit, enum data_kind kind, const hufar_options *options,
                            struct tables at_hand)
{
    static const size_t edges[] = {1, 300, NODE_BY_NODE_MIN, RUN_SIZE, RUN_SIZE + NODE_BY_NODE_MIN};
    for (size_t i = 0; i < COUNT_OF(edges); i++)
        for (size_t size = edges[i] * unit - 1; size <= edges[i] * unit + 1; size++)
            round_trip(size, kind, options, at_hand);
}

static void round_trip_blocks(enum data_kind kind, const hufar_options *options,
                              struct tables at_hand)
{
    for (size_t size = BLOCK_MAX - 1; size <= BLOCK_MAX + 1; size++)
        round_trip(size, kind, options, at_hand);
}

static void assert_occurred(enum coding coding)
{
    assert_true(census.codings[coding][false]);
    assert_true(census.codings[coding][true]);
    if (coding != STORED && coding != REPEAT) {
        assert_int_not_equal(census.widths[coding][WORD_BY_WORD], 0);
        assert_int_not_equal(census.widths[coding][NODE_BY_NODE], 0);
    }
}

static int clear_census(void **state)
{
    (void)state;
    census = (struct census){0};
    return 0;
}

static void data_of_every_kind(void **state)
{
    (void)state;
    for (enum data_kind kind = 0; kind < DATA_KIND_COUNT; kind++) {
        round_trip_runs(1, kind, NULL, no_table);
        round_trip_blocks(kind, NULL, no_table);
    }
    assert_occurred(STORED);
    assert_occurred(REPEAT);
    assert_occurred(BYTES);
}

static void every_level(void **state)
{
    (void)state;
    for (int level = HUFAR_LEVEL_FASTEST; level <= HUFAR_LEVEL_BEST; level++) {
        hufar_options *options = make_options(level, 1, NULL);
        round_trip(300 * KIB, DATA_MIXED, options, no_table);
        hufar_options_free(options);
    }
}

static void every_stride(void **state)
{
    (void)state;
    hufar_options *options = make_options(HUFAR_LEVEL_DEFAULT, 1, NULL);
    for (int stride = 2; stride <= 8; stride *= 2) {
        assert_int_equal(hufar_options_set_stride(options, stride), HUFAR_OK);
        round_trip_runs((size_t)stride, DATA_NUMBERS, options, no_table);
        round_trip_blocks(DATA_NUMBERS, options, no_table);
        assert_int_not_equal(census.plane_codings[stride], 0);
    }
    hufar_options_free(options);
    assert_occurred(PLANES);
}

static void round_trip_with_table(enum data_kind kind, bool phrases)
{
    hufar_table *table = train_table(kind, phrases);
    struct bytes file = {0};
    append_bytes(&file, hufar_table_file_data(table), hufar_table_file_size(table));
    struct tables tables;
    assert_null(load_with_both("a trained table", file, &tables).rule);

    hufar_options *options = make_options(HUFAR_LEVEL_DEFAULT, 1, table);
    round_trip_runs(1, kind, options, tables);
    round_trip_blocks(kind, options, tables);
    round_trip(BLOCK_MAX + 500, kind, options, tables);
    round_trip(300 * KIB, DATA_MIXED, options, tables);
    hufar_options_set_embed_table(options, true);
    round_trip(500, kind, options, no_table);
    round_trip(BLOCK_MAX + 500, kind, options, no_table);

    hufar_options_free(options);
    free_tables(tables);
    free(file.data);
}

static void byte_tables(void **state)
{
    (void)state;
    round_trip_with_table(DATA_TEXT, false);
    round_trip_with_table(DATA_SKEWED, false);
    assert_occurred(TABLE);
}

static void phrase_tables(void **state)
{
    (void)state;
    round_trip_with_table(DATA_TEXT, true);
    assert_occurred(PHRASES);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(data_of_every_kind, clear_census),
        cmocka_unit_test(every_level),
        cmocka_unit_test_setup(every_stride, clear_census),
        cmocka_unit_test_setup(byte_tables, clear_census),
        cmocka_unit_test_setup(phrase_tables, clear_census),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
