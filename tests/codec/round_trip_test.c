/* Whatever goes in comes back, and the stream depends on nothing but the input and the options. */
#include "support/streams.h"
#include "support/structured.h"

#include <stdlib.h>
#include <string.h>

enum { KINDS = DATA_KIND_COUNT + STRUCTURED_KINDS };

static void check_round_trip(size_t size, unsigned kind, const hufar_options *options)
{
    const bool guard_end = (size + kind) % 4 != 0;
    uint8_t *data = guarded_alloc(size, guard_end);
    uint8_t *decoded = guarded_alloc(size, guard_end);
    if (kind < DATA_KIND_COUNT)
        fill_data(data, size, (enum data_kind)kind, size);
    else
        fill_structured(data, size, STRUCTURED_KINDS * size + kind - DATA_KIND_COUNT);
    const struct bytes roomy = compress_bytes(data, size, options);
    assert_true(roomy.size <= hufar_compress_bound(size));

    uint8_t *exact = guarded_alloc(roomy.size, guard_end);
    size_t written = 1;
    assert_int_equal(hufar_compress(exact + 1, roomy.size - 1, &written, data, size, options),
                     HUFAR_ERROR_CAPACITY);
    assert_int_equal(written, 0);
    assert_int_equal(hufar_compress(exact, roomy.size, &written, data, size, options), HUFAR_OK);
    assert_int_equal(written, roomy.size);
    assert_true(memcmp(exact, roomy.data, written) == 0);

    uint64_t stated = 0;
    assert_int_equal(hufar_decompressed_size(&stated, exact, roomy.size), HUFAR_OK);
    assert_int_equal(stated, size);
    if (size > 0)
        assert_int_equal(
            hufar_decompress(decoded + 1, size - 1, &written, exact, roomy.size, options),
            HUFAR_ERROR_CAPACITY);
    assert_int_equal(hufar_decompress(decoded, size, &written, exact, roomy.size, options),
                     HUFAR_OK);
    assert_int_equal(written, size);
    assert_true(memcmp(decoded, data, size) == 0);

    free(roomy.data);
    guarded_free(exact, roomy.size);
    guarded_free(decoded, size);
    guarded_free(data, size);
}

static void sizes_around_every_boundary(void **state)
{
    (void)state;
    static const size_t boundaries[] = {1,         8,         32,       256,      2 * KIB,
                                        4 * KIB,   8 * KIB,   16 * KIB, 18 * KIB, 32 * KIB,
                                        128 * KIB, 256 * KIB, 512 * KIB};
    for (size_t i = 0; i < COUNT_OF(boundaries); i++)
        for (size_t size = boundaries[i] - 1; size <= boundaries[i] + 1; size++)
            for (enum data_kind kind = 0; kind < DATA_KIND_COUNT; kind++)
                check_round_trip(size, kind, NULL);
}

/* The parsers' margin, the least array, a section's literals, the least chunk to probe, a slice. */
static void sizes_around_the_boundaries_of_format_2(void **state)
{
    (void)state;
    static const size_t boundaries[] = {1, 49, 128, 2 * KIB, 32 * KIB + 48, 128 * KIB, 256 * KIB};
    hufar_options *options = make_full_options(HUFAR_LEVEL_DEFAULT, 1, NULL);
    for (size_t i = 0; i < COUNT_OF(boundaries); i++)
        for (size_t size = boundaries[i] - 1; size <= boundaries[i] + 1; size++)
            for (unsigned kind = 0; kind < KINDS; kind++)
                check_round_trip(size, kind, options);
    hufar_options_free(options);
}

static void random_options(void **state)
{
    (void)state;
    static const int strides[] = {HUFAR_STRIDE_AUTO, HUFAR_STRIDE_AUTO, HUFAR_STRIDE_OFF, 2, 4, 8};
    hufar_table *tables[] = {NULL, train_table(DATA_TEXT, false), train_table(DATA_TEXT, true)};
    uint64_t seed = 1;
    for (int round = 0; round < 300; round++) {
        hufar_options *options = make_options(1 + round % 9, 1 + (int)(next_random(&seed) % 3),
                                              hufar_table_ref(tables[next_random(&seed) % 3]));
        hufar_options_set_stride(options, strides[next_random(&seed) % COUNT_OF(strides)]);
        hufar_options_set_huffman_only(options, round % 2);
        const size_t size = next_random(&seed) % (MIB >> next_random(&seed) % 14);
        check_round_trip(size, (unsigned)round % KINDS, options);
        hufar_options_free(options);
    }
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        hufar_table_free(tables[i]);
}

static struct bytes write_in_slices(hufar_encoder *encoder, struct bytes input, size_t slice,
                                    bool pull)
{
    struct bytes stream = {0};
    struct reader reader = {.input = input, .slice = slice};
    hufar_encoder_start(encoder, append_bytes, &stream);
    if (pull)
        assert_int_equal(hufar_encoder_write_from(encoder, read_bytes, &reader), HUFAR_OK);
    for (size_t at = 0; !pull && at < input.size; at += slice) {
        const size_t size = slice < input.size - at ? slice : input.size - at;
        assert_int_equal(hufar_encoder_write(encoder, input.data + at, size), HUFAR_OK);
    }
    assert_int_equal(hufar_encoder_finish(encoder), HUFAR_OK);
    return stream;
}

static void assert_same_and_free(struct bytes actual, struct bytes expected)
{
    assert_int_equal(actual.size, expected.size);
    assert_true(memcmp(actual.data, expected.data, actual.size) == 0);
    free(actual.data);
}

static void check_slicing_and_threads(struct bytes input, bool huffman_only, const size_t slices[],
                                      size_t slice_count)
{
    hufar_options *options = make_options(HUFAR_LEVEL_DEFAULT, 1, NULL);
    hufar_options_set_huffman_only(options, huffman_only);
    const struct bytes expected = compress_bytes(input.data, input.size, options);
    for (int threads = 1; threads <= 4; threads *= huffman_only ? 2 : 3) {
        hufar_options_set_threads(options, threads);
        hufar_encoder *encoder = hufar_encoder_new(options);
        hufar_decoder *decoder = hufar_decoder_new(options);
        assert_same_and_free(compress_bytes(input.data, input.size, options), expected);

        for (size_t i = 0; i < slice_count; i++) {
            assert_same_and_free(write_in_slices(encoder, input, slices[i], false), expected);
            assert_same_and_free(write_in_slices(encoder, input, slices[i], true), expected);

            struct reader reader = {.input = expected, .slice = slices[i]};
            struct bytes output = {0};
            hufar_decoder_start(decoder, read_bytes, NULL, &reader);
            assert_int_equal(read_all(decoder, &output), HUFAR_OK);
            assert_same_and_free(output, input);
        }
        hufar_encoder_free(encoder);
        hufar_decoder_free(decoder);
    }
    hufar_options_free(options);
    free(input.data);
    free(expected.data);
}

static void slicing_and_threads_change_nothing(void **state)
{
    (void)state;
    static const size_t slices[] = {7, 256 * KIB, 256 * KIB + 1, 4097, 2 * MIB + 1, 8 * MIB};
    check_slicing_and_threads((struct bytes){make_data(2 * MIB, DATA_MIXED, 2), 2 * MIB}, true,
                              slices, 5);

    const struct bytes large = {malloc(5 * MIB), 5 * MIB};
    fill_structured(large.data, large.size, STRUCTURED_KINDS - 1);
    check_slicing_and_threads(large, false, slices + 3, 3);
}

static void streams_concatenate_with_any_padding(void **state)
{
    (void)state;
    static const uint8_t padding[5000];
    static const size_t sizes[] = {100, 0, 300 * KIB, 1, 0, 5000};
    hufar_options *embedding = make_options(HUFAR_LEVEL_DEFAULT, 1, train_table(DATA_TEXT, false));
    hufar_options_set_embed_table(embedding, true);
    struct bytes input = {0};
    struct bytes joined = {0};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        uint8_t *data = make_data(sizes[i], DATA_TEXT, i);
        const struct bytes stream = compress_bytes(data, sizes[i], i % 2 ? NULL : embedding);
        append_bytes(&input, data, sizes[i]);
        append_bytes(&joined, stream.data, stream.size);
        append_bytes(&joined, padding, i % 2 * 1000 * i);
        free(data);
        free(stream.data);
    }

    hufar_decoder *decoder = hufar_decoder_new(NULL);
    for (size_t slice = 1; slice < 100000; slice *= 5) {
        struct reader reader = {.input = joined, .slice = slice};
        struct bytes output = {0};
        hufar_decoder_start(decoder, read_bytes, NULL, &reader);
        assert_int_equal(read_all(decoder, &output), HUFAR_OK);
        assert_same_and_free(output, input);
    }
    hufar_decoder_free(decoder);
    hufar_options_free(embedding);
    free(input.data);
    free(joined.data);
}

static void misuse_is_refused(void **state)
{
    (void)state;
    hufar_options *options = hufar_options_new();
    assert_int_equal(hufar_options_set_level(options, 0), HUFAR_ERROR_ARGUMENT);
    assert_int_equal(hufar_options_set_level(options, 10), HUFAR_ERROR_ARGUMENT);
    assert_int_equal(hufar_options_set_threads(options, -1), HUFAR_ERROR_ARGUMENT);
    assert_int_equal(hufar_options_set_threads(options, HUFAR_THREADS_MAX + 1),
                     HUFAR_ERROR_ARGUMENT);
    assert_int_equal(hufar_options_set_stride(options, 3), HUFAR_ERROR_ARGUMENT);
    assert_int_equal(hufar_compress_bound(SIZE_MAX - 10), 0);

    hufar_encoder *encoder = hufar_encoder_new(options);
    struct bytes stream = {0};
    assert_int_equal(hufar_encoder_write(encoder, "x", 1), HUFAR_ERROR_ARGUMENT);
    hufar_encoder_start(encoder, append_bytes, &stream);
    assert_int_equal(hufar_encoder_finish(encoder), HUFAR_OK);
    assert_int_equal(hufar_encoder_write(encoder, "x", 1), HUFAR_ERROR_ARGUMENT);

    size_t written = 1;
    assert_int_equal(hufar_decompress(NULL, 0, &written, stream.data, stream.size, NULL), HUFAR_OK);
    assert_int_equal(written, 0);
    assert_int_equal(hufar_compress(NULL, 0, &written, NULL, 0, NULL), HUFAR_ERROR_CAPACITY);

    hufar_decoder *decoder = hufar_decoder_new(options);
    assert_int_equal(read_all(decoder, &stream), HUFAR_ERROR_ARGUMENT);
    hufar_decoder_free(decoder);
    hufar_encoder_free(encoder);
    hufar_options_free(options);
    free(stream.data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sizes_around_every_boundary),
        cmocka_unit_test(sizes_around_the_boundaries_of_format_2),
        cmocka_unit_test(random_options),
        cmocka_unit_test(slicing_and_threads_change_nothing),
        cmocka_unit_test(streams_concatenate_with_any_padding),
        cmocka_unit_test(misuse_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
