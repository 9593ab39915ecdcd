/* What the library writes, the reference decoder reads. */
#include "reference/both.h"
#include "support/blocks.h"
#include "support/patterns.h"

#include <stdio.h>
#include <stdlib.h>

static const struct tables no_table;

/* Frees the data. */
static void round_trip_bytes(const char *what, int number, struct bytes data,
                             const hufar_options *options, struct tables at_hand)
{
    char name[60];
    snprintf(name, sizeof name, "%zu bytes of %s %d", data.size, what, number);
    const struct bytes stream = compress_bytes(data.data, data.size, options);
    struct bytes original;
    assert_null(decode_with_both(name, stream, at_hand, &original).rule);
    assert_true(same_bytes(original, data));
    free(original.data);
    free(stream.data);
    free(data.data);
}

static void round_trip(size_t size, enum data_kind kind, const hufar_options *options,
                       struct tables at_hand)
{
    round_trip_bytes("kind", (int)kind, (struct bytes){make_data(size, kind, size), size}, options,
                     at_hand);
}

static void round_trip_pattern(size_t size, enum pattern pattern, const hufar_options *options,
                               struct tables at_hand)
{
    round_trip_bytes("pattern", (int)pattern,
                     (struct bytes){make_pattern(size, pattern, size), size}, options, at_hand);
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
    for (size_t size = FORMAT_1_BLOCK_MAX - 1; size <= FORMAT_1_BLOCK_MAX + 1; size++)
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
    const struct tables tables = with_reference(train_table(kind, phrases));
    hufar_options *options = make_options(HUFAR_LEVEL_DEFAULT, 1, hufar_table_ref(tables.library));
    round_trip_runs(1, kind, options, tables);
    round_trip_blocks(kind, options, tables);
    round_trip(FORMAT_1_BLOCK_MAX + 500, kind, options, tables);
    round_trip(300 * KIB, DATA_MIXED, options, tables);
    hufar_options_set_embed_table(options, true);
    round_trip(500, kind, options, no_table);
    round_trip(FORMAT_1_BLOCK_MAX + 500, kind, options, no_table);

    hufar_options_free(options);
    free_tables(tables);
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

static void round_trip_patterns(void)
{
    hufar_options *options = make_format_2_options(HUFAR_LEVEL_DEFAULT, 1, NULL);
    for (enum pattern pattern = 0; pattern < PATTERN_COUNT; pattern++) {
        for (size_t size = 1; size < 100 * KIB; size += size / 2 + 1)
            round_trip_pattern(size, pattern, options, no_table);
        round_trip_pattern(FORMAT_1_BLOCK_MAX + 5001, pattern, options, no_table);
    }
    for (enum data_kind kind = 0; kind < DATA_KIND_COUNT; kind++)
        round_trip(150 * KIB, kind, options, no_table);
    round_trip_pattern(2 * MIB + 1, PATTERN_PAGES, options, no_table);
    hufar_options_free(options);
}

static void round_trip_waves(void)
{
    enum { SIZE = 20003 };
    hufar_options *options = make_format_2_options(HUFAR_LEVEL_DEFAULT, 1, NULL);
    for (unsigned i = 0; i < 24; i++) {
        const struct wave wave = {.width = 2U << i % 3,
                                  .big_endian = i / 3 % 2,
                                  .row = i / 6 % 2 ? 60 : 0,
                                  .channels = i < 12 ? 1 : 3};
        const struct bytes data = {make_data(SIZE, DATA_ZEROS, 0), SIZE};
        fill_wave(data.data + i % 2, SIZE - i % 2, wave, i);
        round_trip_bytes("wave", (int)i, data, options, no_table);
    }
    hufar_options_free(options);
}

static void round_trip_mixed(bool phrases)
{
    const struct tables tables = with_reference(train_table(DATA_TEXT, phrases));
    hufar_options *options =
        make_format_2_options(HUFAR_LEVEL_DEFAULT, 1, hufar_table_ref(tables.library));
    for (size_t size = 100; size < 100 * KIB; size += size / 2)
        round_trip_bytes("text with repeats", phrases,
                         (struct bytes){make_repeating_text(size, size), size}, options, tables);

    /* The zeros become a block of their own, so that the text gets a long header. */
    const size_t size = 2 * MIB + 3000;
    const struct bytes data = {make_data(size, DATA_ZEROS, 0), size};
    fill_repeating_text(data.data + 2 * MIB, size - 2 * MIB, 1);
    hufar_options_set_embed_table(options, true);
    round_trip_bytes("zeros and text", phrases, data, options, no_table);
    hufar_options_free(options);
    free_tables(tables);
}

static void all_of_format_2(void **state)
{
    (void)state;
    round_trip_patterns();
    round_trip_waves();
    round_trip_mixed(false);
    round_trip_mixed(true);
    /* The encoder has no reason to write an escape below its own value. */
    assert_all_of_format_2_occurred(ALL_FEATURES & ~ESCAPE_BELOW_ITS_VALUE);
    for (enum coding coding = MATCHES; coding < CODINGS; coding++)
        assert_occurred(coding);
}

static void every_level_of_format_2(void **state)
{
    (void)state;
    for (int level = HUFAR_LEVEL_FASTEST; level <= HUFAR_LEVEL_BEST; level++) {
        hufar_options *options = make_format_2_options(level, 1, NULL);
        const size_t size = level == HUFAR_LEVEL_DEFAULT + 1 ? BLOCK_MAX + 1 : 300 * KIB;
        round_trip_pattern(size, PATTERN_REPEATS, options, no_table);
        round_trip_pattern(40 * KIB, PATTERN_PERIODS, options, no_table);
        round_trip_pattern(40 * KIB, PATTERN_IMAGE, options, no_table);
        hufar_options_free(options);
    }
    /* Only an offset in the last bytes of the largest block has 19 plain bits. */
    assert_int_equal(census.plain_bits & 0x7ffff, 0x7ffff);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(data_of_every_kind, clear_census),
        cmocka_unit_test(every_level),
        cmocka_unit_test_setup(every_stride, clear_census),
        cmocka_unit_test_setup(byte_tables, clear_census),
        cmocka_unit_test_setup(phrase_tables, clear_census),
        cmocka_unit_test_setup(all_of_format_2, clear_census),
        cmocka_unit_test_setup(every_level_of_format_2, clear_census),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
