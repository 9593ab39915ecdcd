/* Damage gives an error or the exact original, and never other bytes. */
#include "support/streams.h"

#include <stdlib.h>
#include <string.h>

/* Returns the status, having checked that all that came out is how `original` begins. */
static hufar_status decode_and_compare(hufar_decoder *decoder, struct bytes stream,
                                       struct bytes original)
{
    struct bytes output = {0};
    hufar_decoder_start_memory(decoder, stream.data, stream.size);
    const hufar_status status = read_all(decoder, &output);
    assert_true(status == HUFAR_OK ? output.size == original.size : output.size <= original.size);
    assert_true(memcmp(output.data, original.data, output.size) == 0);
    if (status != HUFAR_OK)
        assert_contains(hufar_decoder_error(decoder), "offset");
    free(output.data);
    return status;
}

static void cut_and_flip_everywhere(struct bytes original, const hufar_options *options,
                                    const char *coding)
{
    const struct bytes stream = compress_bytes(original.data, original.size, options);
    if (bytes_coded_as(stream, coding) == 0)
        fail_msg("no block is coded as %s", coding);
    hufar_decoder *decoder = hufar_decoder_new(options);
    uint8_t *guarded = guarded_alloc(stream.size, true);

    for (size_t size = 0; size < stream.size; size++) {
        const struct bytes cut = {memcpy(guarded + stream.size - size, stream.data, size), size};
        assert_int_equal(decode_and_compare(decoder, cut, original), HUFAR_ERROR_TRUNCATED);
    }
    const struct bytes copy = {memcpy(guarded, stream.data, stream.size), stream.size};
    assert_int_equal(decode_and_compare(decoder, copy, original), HUFAR_OK);
    size_t caught = 0;
    for (size_t bit = 0; bit < 8 * stream.size; bit++) {
        guarded[bit / 8] ^= 1U << bit % 8;
        caught += decode_and_compare(decoder, copy, original) != HUFAR_OK;
        guarded[bit / 8] ^= 1U << bit % 8;
    }
    assert_true(caught > 7 * stream.size); /* all but padding */

    guarded_free(guarded, stream.size);
    hufar_decoder_free(decoder);
    free(stream.data);
}

static void every_cut_and_flip_of_every_coding(void **state)
{
    (void)state;
    enum { NO_TABLE, BYTE_TABLE, PHRASE_TABLE, EMBEDDED };
    static const struct {
        const char *coding;
        size_t size;
        enum data_kind kind;
        int table;
    } cases[] = {
        {"stored", 100, DATA_RANDOM, NO_TABLE},   {"repeat", 1000, DATA_ZEROS, NO_TABLE},
        {"bytes", 500, DATA_TEXT, NO_TABLE},      {"bytes", 2500, DATA_SKEWED, NO_TABLE},
        {"planes", 2501, DATA_NUMBERS, NO_TABLE}, {"table", 300, DATA_TEXT, BYTE_TABLE},
        {"table", 200, DATA_TEXT, EMBEDDED},      {"phrases", 900, DATA_TEXT, PHRASE_TABLE},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const int table = cases[i].table;
        const struct bytes original = {make_data(cases[i].size, cases[i].kind, 1), cases[i].size};
        hufar_options *options =
            make_options(HUFAR_LEVEL_DEFAULT, 1,
                         table == NO_TABLE ? NULL : train_table(DATA_TEXT, table == PHRASE_TABLE));
        hufar_options_set_embed_table(options, table == EMBEDDED);
        cut_and_flip_everywhere(original, options, cases[i].coding);
        hufar_options_free(options);
        free(original.data);
    }
}

static void every_cut_and_flip_of_long_headers(void **state)
{
    (void)state;
    const struct bytes original = {make_data(8 * KIB + 600, DATA_TEXT, 1), 8 * KIB + 600};
    memset(original.data, 1, 4 * KIB);
    memset(original.data + 4 * KIB, 2, 4 * KIB);
    hufar_options *options = make_options(HUFAR_LEVEL_BEST, 1, train_table(DATA_TEXT, false));
    cut_and_flip_everywhere(original, options, "table");
    hufar_options_free(options);
    free(original.data);
}

static void blocks_out_of_place_are_caught(void **state)
{
    (void)state;
    /* Digits are blocks of the stream, and letters those of one with another beginning. */
    static const char *const orders[] = {"023",   "012", "01123", "0213",
                                         "01233", "123", "01cd",  "01c3"};
    const struct bytes original = {make_data(MIB, DATA_RANDOM, 1), MIB};
    const struct bytes stream = compress_bytes(original.data, MIB, NULL);
    original.data[0]++;
    const struct bytes other = compress_bytes(original.data, MIB, NULL);
    original.data[0]--;
    size_t offsets[6];
    assert_int_equal(find_blocks(stream, offsets, COUNT_OF(offsets)), 4);

    hufar_decoder *decoder = hufar_decoder_new(NULL);
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        struct bytes mixed = {0};
        for (const char *name = orders[i]; *name; name++) {
            const size_t block = (size_t)(*name >= 'a' ? *name - 'a' : *name - '0');
            append_bytes(&mixed, (*name >= 'a' ? other : stream).data + offsets[block],
                         offsets[block + 1] - offsets[block]);
        }
        assert_int_not_equal(decode_and_compare(decoder, mixed, original), HUFAR_OK);
        free(mixed.data);
    }
    hufar_decoder_free(decoder);
    free(other.data);
    free(stream.data);
    free(original.data);
}

static void a_missing_table_matters_only_if_a_block_needs_it(void **state)
{
    (void)state;
    hufar_options *writing = make_options(HUFAR_LEVEL_DEFAULT, 1, train_table(DATA_TEXT, false));
    hufar_options *wrong = make_options(HUFAR_LEVEL_DEFAULT, 1, train_table(DATA_DNA, false));
    hufar_decoder *decoder = hufar_decoder_new(wrong);
    for (enum data_kind kind = DATA_TEXT; kind <= DATA_NUMBERS; kind++) {
        const struct bytes original = {make_data(5000, kind, 1), 5000};
        const struct bytes stream = compress_bytes(original.data, original.size, writing);
        assert_int_equal(decode_and_compare(decoder, stream, original),
                         kind == DATA_TEXT ? HUFAR_ERROR_NO_TABLE : HUFAR_OK);
        free(stream.data);
        free(original.data);
    }
    hufar_decoder_free(decoder);
    hufar_options_free(wrong);
    hufar_options_free(writing);
}

static void unverified_bytes_do_not_stay_in_the_buffer(void **state)
{
    (void)state;
    static const uint8_t zeros[1000];
    uint8_t *data = make_data(sizeof zeros, DATA_RANDOM, 1);
    const struct bytes stream = compress_bytes(data, sizeof zeros, NULL);
    stream.data[500] ^= 1;
    size_t written = 1;
    assert_int_equal(hufar_decompress(data, sizeof zeros, &written, stream.data, stream.size, NULL),
                     HUFAR_ERROR_DAMAGED);
    assert_int_equal(written, 0);
    assert_memory_equal(data, zeros, sizeof zeros);
    free(stream.data);
    free(data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_cut_and_flip_of_every_coding),
        cmocka_unit_test(every_cut_and_flip_of_long_headers),
        cmocka_unit_test(blocks_out_of_place_are_caught),
        cmocka_unit_test(a_missing_table_matters_only_if_a_block_needs_it),
        cmocka_unit_test(unverified_bytes_do_not_stay_in_the_buffer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
