/* Training, through the public API. */
#include "support/streams.h"

#include "base/util.h"

#include <stdlib.h>

#define SIZE (64 * KIB)

static hufar_trainer *trainer_with(enum data_kind kind, size_t size, size_t slice)
{
    hufar_trainer *trainer = hufar_trainer_new();
    assert_non_null(trainer);
    uint8_t *data = make_data(size, kind, 1);
    for (size_t at = 0; at < size; at += slice)
        assert_int_equal(hufar_trainer_add(trainer, data + at, hfr_min(slice, size - at)),
                         HUFAR_OK);
    free(data);
    return trainer;
}

/* Frees the trainer. */
static hufar_table *finish(hufar_trainer *trainer, const hufar_table *base)
{
    hufar_table *table = NULL;
    assert_int_equal(hufar_trainer_build(trainer, base, &table), HUFAR_OK);
    hufar_trainer_free(trainer);
    return table;
}

static hufar_table *train(enum data_kind kind, size_t size, const hufar_table *base)
{
    return finish(trainer_with(kind, size, size), base);
}

/* On data that no training saw. */
static double bits_a_byte(hufar_table *table, enum data_kind kind)
{
    uint8_t *data = make_data(SIZE, kind, 2);
    hufar_options *options = make_options(HUFAR_LEVEL_DEFAULT, 1, hufar_table_ref(table));
    const struct bytes stream = compress_bytes(data, SIZE, options);
    hufar_options_free(options);
    free(stream.data);
    free(data);
    return 8.0 * (double)stream.size / SIZE;
}

static void phrases_pay_as_much_as_forecast(void **state)
{
    (void)state;
    hufar_table *bytes = train_table(DATA_TEXT, false);
    hufar_table *phrases = train(DATA_TEXT, SIZE, NULL);
    assert_int_equal(hufar_table_phrase_count(bytes), 0);
    const double bits = bits_a_byte(phrases, DATA_TEXT);
    assert_true(bits < bits_a_byte(bytes, DATA_TEXT) / 2);
    assert_float_equal(hufar_table_expected_bits(phrases), bits, bits / 10);
    assert_float_equal(hufar_table_expected_bits(bytes), bits_a_byte(bytes, DATA_TEXT), 0.1);
    hufar_table_free(phrases);
    hufar_table_free(bytes);
}

static void phrases_that_do_not_pay_are_left_out(void **state)
{
    (void)state;
    for (size_t size = 1; size <= SIZE; size *= 4) {
        hufar_table *table = train(DATA_RANDOM, size, NULL);
        assert_int_equal(hufar_table_phrase_count(table), 0);
        hufar_table_free(table);
    }
}

/* The first pairs of a byte that has a one-bit code save nothing. */
static void long_phrases_are_reached(void **state)
{
    (void)state;
    hufar_table *table = train(DATA_ZEROS, SIZE, NULL);
    size_t size = 0;
    unsigned length = 0;
    assert_non_null(hufar_table_phrase(table, 0, &size, &length));
    assert_int_equal(size, 32);
    assert_int_equal(length, 1);
    hufar_table_free(table);
}

static void every_byte_has_a_code_word_of_its_own(void **state)
{
    (void)state;
    hufar_table *table = train_table(DATA_SKEWED, false);
    static bool taken[1 << 16];
    for (unsigned byte = 0; byte < 256; byte++) {
        uint32_t word = 0;
        const unsigned length = hufar_table_byte_code(table, (uint8_t)byte, &word);
        assert_in_range(length, 1, 16);
        for (uint32_t i = word << (16 - length); i < (word + 1) << (16 - length); i++) {
            assert_false(taken[i]);
            taken[i] = true;
        }
    }
    hufar_table_free(table);
}

static void training_is_repeatable(void **state)
{
    (void)state;
    hufar_trainer *trainer = trainer_with(DATA_TEXT, 20000, 7);
    hufar_table *tables[3] = {train(DATA_TEXT, 20000, NULL)};
    assert_int_equal(hufar_trainer_build(trainer, NULL, &tables[1]), HUFAR_OK);
    tables[2] = finish(trainer, NULL);
    assert_int_equal(hufar_table_id(tables[1]), hufar_table_id(tables[0]));
    assert_int_equal(hufar_table_id(tables[2]), hufar_table_id(tables[0]));
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        hufar_table_free(tables[i]);
}

static void a_base_table_is_not_forgotten(void **state)
{
    (void)state;
    hufar_table *base = train(DATA_TEXT, SIZE, NULL);
    hufar_table *dna = train(DATA_DNA, SIZE, NULL);
    hufar_table *both = train(DATA_DNA, SIZE, base);
    hufar_table *nudged = train(DATA_DNA, 1, base);
    for (unsigned i = 0; i < 256; i++) {
        const uint8_t byte = (uint8_t)i;
        assert_int_equal(hufar_table_byte_count(both, byte),
                         hufar_table_byte_count(base, byte) + hufar_table_byte_count(dna, byte));
    }
    const double text_bits = bits_a_byte(base, DATA_TEXT);
    assert_true(bits_a_byte(nudged, DATA_TEXT) < text_bits * 1.05);
    assert_true(bits_a_byte(both, DATA_TEXT) < text_bits * 1.3);
    assert_true(hufar_table_expected_bits(both) < (text_bits + 2) / 2 * 1.3);

    hufar_trainer *trainer = hufar_trainer_new();
    hufar_trainer_set_phrases(trainer, false);
    assert_int_equal(hufar_trainer_add(trainer, "a", 1), HUFAR_OK);
    hufar_table *bytes = finish(trainer, base);
    assert_int_equal(hufar_table_phrase_count(bytes), 0);
    hufar_table *tables[] = {base, dna, both, nudged, bytes};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        hufar_table_free(tables[i]);
}

static void counts_are_exact_up_to_their_limit(void **state)
{
    (void)state;
    hufar_trainer *trainer = hufar_trainer_new();
    hufar_table *table = NULL;
    assert_int_equal(hufar_trainer_add(trainer, "", 0), HUFAR_OK);
    assert_int_equal(hufar_trainer_build(trainer, NULL, &table), HUFAR_ERROR_NO_DATA);

    assert_int_equal(hufar_trainer_add_counts(trainer, (uint64_t[256]){5, UINT64_MAX}),
                     HUFAR_ERROR_LIMIT);
    assert_int_equal(hufar_trainer_add_counts(trainer, (uint64_t[256]){0, INT64_MAX - 1}),
                     HUFAR_OK);
    assert_int_equal(hufar_trainer_add(trainer, "ab", 2), HUFAR_ERROR_LIMIT);
    assert_int_equal(hufar_trainer_add(trainer, "a", 1), HUFAR_OK);
    hufar_table *full = finish(trainer, NULL);
    assert_int_equal(hufar_table_byte_count(full, 0), 0);
    assert_int_equal(hufar_table_byte_count(full, 1), INT64_MAX - 1);
    assert_int_equal(hufar_table_byte_count(full, 'a'), 1);
    assert_float_equal(hufar_table_expected_bits(full), 1, 0.001);

    trainer = trainer_with(DATA_TEXT, 1, 1);
    assert_int_equal(hufar_trainer_build(trainer, full, &table), HUFAR_ERROR_LIMIT);
    assert_null(table);
    hufar_trainer_free(trainer);
    hufar_table_free(full);
}

struct progress {
    uint64_t calls, done, total;
};

static void note_progress(void *context, uint64_t done, uint64_t total)
{
    struct progress *progress = context;
    assert_in_range(done, progress->calls == 0 ? 0 : progress->done + 1, total);
    *progress = (struct progress){progress->calls + 1, done, total};
}

static void progress_rises_to_its_total(void **state)
{
    (void)state;
    for (enum data_kind kind = DATA_ZEROS; kind <= DATA_RANDOM; kind++) {
        struct progress progress = {0};
        hufar_trainer *trainer = trainer_with(kind, 5000, 5000);
        hufar_trainer_set_progress(trainer, note_progress, &progress);
        hufar_table_free(finish(trainer, NULL));
        assert_true(progress.calls > 10);
        assert_int_equal(progress.done, progress.total);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(phrases_pay_as_much_as_forecast),
        cmocka_unit_test(phrases_that_do_not_pay_are_left_out),
        cmocka_unit_test(long_phrases_are_reached),
        cmocka_unit_test(every_byte_has_a_code_word_of_its_own),
        cmocka_unit_test(training_is_repeatable),
        cmocka_unit_test(a_base_table_is_not_forgotten),
        cmocka_unit_test(counts_are_exact_up_to_their_limit),
        cmocka_unit_test(progress_rises_to_its_total),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
