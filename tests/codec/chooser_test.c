/* Each kind of data gets the coding that suits it, within the format's promises on size. */
#include "support/streams.h"

#include <stdlib.h>
#include <string.h>

static size_t compressed_size(const uint8_t *data, size_t size, const hufar_options *options)
{
    const struct bytes stream = compress_bytes(data, size, options);
    free(stream.data);
    return stream.size;
}

static void assert_coded_as(const uint8_t *data, size_t size, const hufar_options *options,
                            const char *coding)
{
    const struct bytes stream = compress_bytes(data, size, options);
    assert_int_equal(bytes_coded_as(stream, coding), size);
    free(stream.data);
}

static void each_kind_has_its_coding(void **state)
{
    (void)state;
    static const char *const codings[] = {
        [DATA_ZEROS] = "repeat", [DATA_RANDOM] = "stored", [DATA_SKEWED] = "bytes",
        [DATA_DNA] = "bytes",    [DATA_TEXT] = "bytes",    [DATA_NUMBERS] = "planes",
    };
    for (enum data_kind kind = 0; kind < COUNT_OF(codings); kind++) {
        uint8_t *data = make_data(MIB, kind, 1);
        for (int level = HUFAR_LEVEL_FASTEST; level <= HUFAR_LEVEL_BEST; level++) {
            hufar_options *options = make_options(level, 1, NULL);
            assert_coded_as(data, 300000, options, codings[kind]);
            hufar_options_free(options);
        }
        free(data);
    }
}

static void tables_are_used_where_they_suit(void **state)
{
    (void)state;
    uint8_t *text = make_data(300000, DATA_TEXT, 1);
    hufar_options *options = make_options(HUFAR_LEVEL_DEFAULT, 1, train_table(DATA_TEXT, false));
    assert_coded_as(text, 300000, options, "table");
    assert_coded_as(text, 100, options, "table");
    hufar_options_free(options);

    options = make_options(HUFAR_LEVEL_DEFAULT, 1, train_table(DATA_TEXT, true));
    assert_coded_as(text, 300000, options, "phrases");
    assert_coded_as(text, 100, options, "phrases");
    hufar_options_set_level(options, HUFAR_LEVEL_FASTEST);
    assert_coded_as(text, 300000, options, "table");
    hufar_options_free(options);
    free(text);
}

static void a_table_never_costs_more_than_one_percent(void **state)
{
    (void)state;
    for (enum data_kind trained = DATA_ZEROS; trained < DATA_KIND_COUNT; trained++) {
        hufar_options *options = make_options(HUFAR_LEVEL_DEFAULT, 1, train_table(trained, true));
        for (enum data_kind kind = 0; kind < DATA_KIND_COUNT; kind++) {
            for (size_t size = 5; size < MIB; size *= 10) {
                uint8_t *data = make_data(size, kind, size);
                const size_t plain = compressed_size(data, size, NULL);
                assert_in_range(compressed_size(data, size, options), 0, plain + plain / 100 + 8);
                free(data);
            }
        }
        hufar_options_free(options);
    }
}

static void incompressible_input_barely_grows(void **state)
{
    (void)state;
    static const size_t sizes[] = {0, 1, 1000, 256 * KIB, 256 * KIB + 1, 512 * KIB + 1, 3 * MIB};
    uint8_t *data = make_data(3 * MIB, DATA_RANDOM, 1);
    hufar_options *options = make_options(HUFAR_LEVEL_BEST, 1, train_table(DATA_TEXT, false));
    for (size_t i = 0; i < COUNT_OF(sizes); i++)
        assert_in_range(compressed_size(data, sizes[i], options), sizes[i],
                        sizes[i] + sizes[i] / 5000 + 32);
    hufar_options_free(options);
    free(data);
}

static void planes_are_found_at_any_width_and_offset(void **state)
{
    (void)state;
    enum { SIZE = 200001 };
    uint8_t *data = make_data(SIZE + 8, DATA_RANDOM, 1);
    for (size_t stride = 8; stride >= 2; stride /= 2) {
        /* One byte of each number has four values, and so needs 2 bits of its 8. */
        for (size_t at = 0; at < SIZE + 8; at += stride)
            data[at] %= 4;
        const size_t ideal = SIZE - SIZE / stride * 3 / 4;
        for (size_t offset = 0; offset < stride; offset++)
            assert_in_range(compressed_size(data + offset, SIZE, NULL), ideal, ideal + ideal / 200);
    }

    hufar_options *options = make_options(HUFAR_LEVEL_DEFAULT, 1, NULL);
    hufar_options_set_stride(options, HUFAR_STRIDE_OFF);
    assert_coded_as(data, SIZE, options, "bytes");
    hufar_options_set_stride(options, 8);
    fill_data(data, SIZE, DATA_TEXT, 1);
    assert_coded_as(data, SIZE, options, "planes");
    hufar_options_free(options);
    free(data);
}

static void small_values_in_wide_integers_are_found(void **state)
{
    (void)state;
    enum { SIZE = 200000 };
    for (size_t width = 4; width <= 8; width *= 2) {
        uint8_t *data = make_data(SIZE, DATA_RANDOM, 1);
        for (size_t at = 0; at < SIZE; at += width)
            memset(data + at + width / 2, 0, width / 2);
        assert_in_range(compressed_size(data, SIZE, NULL), SIZE / 2, SIZE / 2 + 100);
        free(data);
    }
}

static void a_table_does_not_hide_what_the_sample_misses(void **state)
{
    (void)state;
    enum { SIZE = 256 * KIB };
    hufar_options *options = make_options(HUFAR_LEVEL_FASTEST, 1, train_table(DATA_SKEWED, false));
    hufar_options *without = make_options(HUFAR_LEVEL_FASTEST, 1, NULL);
    uint64_t seed = 1;
    for (uint64_t round = 0; round < 40; round++) {
        uint8_t *data = make_data(SIZE, DATA_SKEWED, round);
        for (uint64_t bursts = round % 8; bursts > 0; bursts--)
            fill_data(data + next_random(&seed) % (SIZE - 100), 100, DATA_RANDOM, round);
        const size_t plain = compressed_size(data, SIZE, without);
        assert_in_range(compressed_size(data, SIZE, options), 0, plain + plain / 100 + 8);
        free(data);
    }
    hufar_options_free(without);
    hufar_options_free(options);
}

static void trees_adapt_where_the_data_changes(void **state)
{
    (void)state;
    static const enum data_kind kinds[] = {DATA_DNA, DATA_TEXT, DATA_RANDOM, DATA_ZEROS,
                                           DATA_SKEWED};
    for (int level = HUFAR_LEVEL_DEFAULT; level <= HUFAR_LEVEL_BEST; level += 6) {
        const size_t stretch = level == HUFAR_LEVEL_BEST ? 20 * KIB : 96 * KIB;
        hufar_options *options = make_options(level, 1, NULL);
        uint8_t *data = malloc(COUNT_OF(kinds) * stretch);
        size_t apart = 0;
        for (size_t i = 0; i < COUNT_OF(kinds); i++) {
            fill_data(data + i * stretch, stretch, kinds[i], i);
            apart += compressed_size(data + i * stretch, stretch, options);
        }
        assert_in_range(compressed_size(data, COUNT_OF(kinds) * stretch, options), 0,
                        apart + apart / 100);
        hufar_options_free(options);
        free(data);
    }
}

static void a_byte_that_the_sample_misses_survives(void **state)
{
    (void)state;
    enum { SIZE = 100000 };
    uint8_t *decoded = malloc(SIZE);
    for (enum data_kind kind = 0; kind < DATA_KIND_COUNT; kind++) {
        uint8_t *data = make_data(SIZE, kind, 1);
        const size_t before = compressed_size(data, SIZE, NULL);
        data[SIZE - 2] = 0xee;
        const struct bytes stream = compress_bytes(data, SIZE, NULL);
        size_t written = 0;
        assert_int_equal(hufar_decompress(decoded, SIZE, &written, stream.data, stream.size, NULL),
                         HUFAR_OK);
        assert_true(memcmp(decoded, data, SIZE) == 0);
        assert_in_range(stream.size, 0, before + SIZE / 7);
        free(stream.data);
        free(data);
    }
    free(decoded);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_has_its_coding),
        cmocka_unit_test(tables_are_used_where_they_suit),
        cmocka_unit_test(a_table_never_costs_more_than_one_percent),
        cmocka_unit_test(incompressible_input_barely_grows),
        cmocka_unit_test(planes_are_found_at_any_width_and_offset),
        cmocka_unit_test(small_values_in_wide_integers_are_found),
        cmocka_unit_test(a_table_does_not_hide_what_the_sample_misses),
        cmocka_unit_test(trees_adapt_where_the_data_changes),
        cmocka_unit_test(a_byte_that_the_sample_misses_survives),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
