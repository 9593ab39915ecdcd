/* What the chooser promises about matches: it finds them where they are, and loses nothing where
 * they are not. */
#include "support/streams.h"
#include "support/structured.h"

#include <stdlib.h>
#include <string.h>

static size_t size_at(int level, bool huffman_only, const uint8_t *data, size_t size)
{
    hufar_options *options = make_options(level, 1, NULL);
    hufar_options_set_huffman_only(options, huffman_only);
    const size_t result = round_trip_size(data, size, options);
    hufar_options_free(options);
    return result;
}

static size_t share_of(const char *coding, const uint8_t *data, size_t size)
{
    hufar_options *options = make_full_options(HUFAR_LEVEL_DEFAULT, 1, NULL);
    const struct bytes stream = compress_bytes(data, size, options);
    const size_t result = bytes_coded_as(stream, coding);
    free(stream.data);
    hufar_options_free(options);
    return result;
}

static void higher_levels_are_smaller(void **state)
{
    (void)state;
    const size_t size = 600 * KIB;
    uint8_t *data = make_data(size, DATA_TEXT, 1);
    size_t sizes[HUFAR_LEVEL_BEST + 1];
    for (int level = HUFAR_LEVEL_FASTEST; level <= HUFAR_LEVEL_BEST; level++)
        sizes[level] = size_at(level, false, data, size);
    assert_true(sizes[1] < size_at(HUFAR_LEVEL_BEST, true, data, size) * 3 / 4);
    assert_true(sizes[3] < sizes[1] && sizes[6] < sizes[3] && sizes[9] < sizes[6]);
    free(data);
}

static void nothing_is_larger_than_under_huffman_alone(void **state)
{
    (void)state;
    uint8_t *data = malloc(MIB);
    uint64_t seed = 1;
    for (unsigned round = 0; round < 110; round++) {
        const size_t size = next_random(&seed) % (MIB >> round % 10);
        const int level = round % 5 == 0 ? 1 + (int)(next_random(&seed) % 9) : HUFAR_LEVEL_DEFAULT;
        if (round % 11 < DATA_KIND_COUNT)
            fill_data(data, size, (enum data_kind)(round % 11), seed);
        else
            fill_structured(data, size, seed);
        const size_t alone = size_at(level, true, data, size);
        assert_in_range(size_at(level, false, data, size), 1, alone + alone / 100);
    }
    free(data);
}

static void data_without_repeats_gets_no_matches(void **state)
{
    (void)state;
    static const enum data_kind kinds[] = {DATA_RANDOM, DATA_DNA, DATA_SKEWED, DATA_NUMBERS};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        uint8_t *data = make_data(MIB, kinds[i], i);
        assert_int_equal(share_of("matches", data, MIB), 0);
        assert_int_equal(size_at(3, false, data, MIB), size_at(3, true, data, MIB));
        free(data);
    }
}

static void a_far_copy_of_noise_is_found(void **state)
{
    (void)state;
    const size_t size = 2 * MIB;
    const size_t copied = 300 * KIB;
    for (size_t shift = 0; shift < 256; shift += 85) {
        uint8_t *data = make_data(size, DATA_RANDOM, shift);
        memcpy(data + size - copied - shift, data + 1000, copied);
        assert_in_range(size_at(3, false, data, size), 1, size - copied * 9 / 10);
        free(data);
    }
}

static void mixed_content_is_cut(void **state)
{
    (void)state;
    const size_t size = 2 * MIB;
    uint8_t *data = make_data(size, DATA_TEXT, 1);
    fill_float_arrays(data + 500 * KIB, MIB, MIB, false, 2);
    assert_in_range(share_of("planes", data, size), MIB - 128 * KIB, MIB + 64 * KIB);
    assert_in_range(share_of("matches", data, size), MIB - 128 * KIB, MIB + 128 * KIB);
    free(data);
}

/* Every position of these has many candidates, which is what makes hash chains quadratic. */
static void runs_and_short_periods_cost_next_to_nothing(void **state)
{
    (void)state;
    static const size_t periods[] = {1, 2, 3, 7, 16, 31, 32, 33, 63, 257};
    const size_t size = MIB;
    uint8_t *data = malloc(size);
    for (size_t i = 0; i < COUNT_OF(periods); i++) {
        fill_data(data, periods[i], DATA_RANDOM, i);
        for (size_t at = periods[i]; at < size; at++)
            data[at] = data[at - periods[i]];
        for (int level = 1 + (int)i % 2; level <= HUFAR_LEVEL_BEST; level += 2)
            assert_in_range(size_at(level, false, data, size), 1, size / 500);
    }
    free(data);
}

static size_t size_with(hufar_table *table, const uint8_t *data, size_t size)
{
    hufar_options *options = make_full_options(HUFAR_LEVEL_DEFAULT, 1, hufar_table_ref(table));
    const size_t result = round_trip_size(data, size, options);
    hufar_options_free(options);
    return result;
}

static void phrases_and_matches_beat_either_alone(void **state)
{
    (void)state;
    hufar_table *table = train_table(DATA_TEXT, true);
    hufar_options *phrases_alone = make_options(HUFAR_LEVEL_DEFAULT, 1, hufar_table_ref(table));
    for (size_t size = 600; size < MIB; size *= 8) {
        uint8_t *data = make_data(size, DATA_TEXT, size);
        memcpy(data + size / 2, data, size / 3);
        const size_t both = size_with(table, data, size);
        assert_true(both < size_with(NULL, data, size) * 9 / 10);
        assert_true(both < round_trip_size(data, size, phrases_alone) * 9 / 10);
        free(data);
    }
    hufar_options_free(phrases_alone);
    hufar_table_free(table);
}

static void no_table_costs_more_than_its_name(void **state)
{
    (void)state;
    enum { NAME_SIZE = 8 };
    hufar_table *tables[] = {train_table(DATA_TEXT, true), train_table(DATA_DNA, false)};
    uint8_t *data = malloc(MIB);
    uint64_t seed = 2;
    for (unsigned round = 0; round < 60; round++) {
        const size_t size = next_random(&seed) % (MIB >> round % 12);
        fill_structured(data, size, next_random(&seed));
        const size_t without = size_with(NULL, data, size);
        assert_in_range(size_with(tables[round / 12 % 2], data, size), 1,
                        without + without / 100 + NAME_SIZE);
    }
    free(data);
    hufar_table_free(tables[0]);
    hufar_table_free(tables[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(higher_levels_are_smaller),
        cmocka_unit_test(nothing_is_larger_than_under_huffman_alone),
        cmocka_unit_test(data_without_repeats_gets_no_matches),
        cmocka_unit_test(a_far_copy_of_noise_is_found),
        cmocka_unit_test(mixed_content_is_cut),
        cmocka_unit_test(runs_and_short_periods_cost_next_to_nothing),
        cmocka_unit_test(phrases_and_matches_beat_either_alone),
        cmocka_unit_test(no_table_costs_more_than_its_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
