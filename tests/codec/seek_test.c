/* Seeking hops over blocks without reading or decoding them. */
#include "support/streams.h"

#include <stdlib.h>
#include <string.h>

static void assert_seeks(hufar_decoder *decoder, uint64_t position, uint64_t expected)
{
    uint64_t reached = 0;
    assert_int_equal(hufar_decoder_seek(decoder, position, &reached), HUFAR_OK);
    assert_int_equal(reached, expected);
}

/* Returns the position after one read. */
static size_t assert_reads(hufar_decoder *decoder, struct bytes original, size_t position)
{
    const void *data = NULL;
    size_t size = 0;
    assert_int_equal(hufar_decoder_read(decoder, &data, &size), HUFAR_OK);
    assert_in_range(size, position < original.size, original.size - position);
    assert_true(size == 0 || memcmp(data, original.data + position, size) == 0);
    return position + size;
}

/* Three streams, of which two embed tables of their own. */
static struct bytes make_streams(struct bytes *original)
{
    static const enum data_kind kinds[] = {DATA_TEXT, DATA_MIXED, DATA_SKEWED};
    struct bytes joined = {0};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const size_t size = MIB + 12345;
        uint8_t *data = make_data(size, kinds[i], i);
        hufar_options *options =
            make_options(HUFAR_LEVEL_DEFAULT, 1, i == 1 ? NULL : train_table(kinds[i], false));
        hufar_options_set_embed_table(options, true);
        const struct bytes stream = compress_bytes(data, size, options);
        append_bytes(original, data, size);
        append_bytes(&joined, stream.data, stream.size);
        hufar_options_free(options);
        free(stream.data);
        free(data);
    }
    return joined;
}

static void random_seeks_find_the_right_bytes(void **state)
{
    (void)state;
    struct bytes original = {0};
    const struct bytes stream = make_streams(&original);
    uint64_t seed = 1;
    for (int variant = 0; variant < 4; variant++) {
        hufar_options *options = make_options(HUFAR_LEVEL_DEFAULT, 1 + variant % 2 * 2, NULL);
        hufar_decoder *decoder = hufar_decoder_new(options);
        struct reader reader = {.input = stream, .slice = 50000};
        if (variant < 2)
            hufar_decoder_start(decoder, read_bytes, seek_bytes, &reader);
        else
            hufar_decoder_start_memory(decoder, stream.data, stream.size);

        size_t position = 0;
        for (int round = 0; round < 200; round++) {
            const size_t wanted = round % 2 ? next_random(&seed) % (original.size + MIB / 4)
                                            : position + next_random(&seed) % 300000;
            position = wanted < original.size ? wanted : original.size;
            assert_seeks(decoder, wanted, position);
            for (uint64_t reads = next_random(&seed) % 4; reads > 0; reads--)
                position = assert_reads(decoder, original, position);
        }
        hufar_decoder_free(decoder);
        hufar_options_free(options);
    }
    free(stream.data);
    free(original.data);
}

static void a_pipe_goes_only_forwards(void **state)
{
    (void)state;
    struct bytes original = {0};
    struct reader reader = {.input = make_streams(&original), .slice = 3000};
    hufar_decoder *decoder = hufar_decoder_new(NULL);
    hufar_decoder_start(decoder, read_bytes, NULL, &reader);

    uint64_t reached = 0;
    assert_seeks(decoder, 2 * MIB + 30000, 2 * MIB + 30000);
    assert_int_equal(hufar_decoder_seek(decoder, 5, &reached), HUFAR_ERROR_ARGUMENT);
    assert_reads(decoder, original, 2 * MIB + 30000);
    assert_seeks(decoder, UINT64_MAX, original.size);
    hufar_decoder_free(decoder);
    free(reader.input.data);
    free(original.data);
}

static void skipped_payloads_are_not_read_but_must_be_there(void **state)
{
    (void)state;
    const struct bytes original = {make_data(4 * MIB, DATA_RANDOM, 1), 4 * MIB};
    struct reader reader = {.input = compress_bytes(original.data, original.size, NULL),
                            .slice = MIB};
    reader.input.data[MIB] ^= 1;
    hufar_decoder *decoder = hufar_decoder_new(NULL);
    hufar_decoder_start(decoder, read_bytes, seek_bytes, &reader);
    assert_seeks(decoder, 4 * MIB - 1, 4 * MIB - 1);
    assert_in_range(reader.bytes_read, 1, 100 * KIB);
    assert_reads(decoder, original, 4 * MIB - 1);

    reader.input.size--;
    for (int can_seek = 0; can_seek < 2; can_seek++) {
        uint64_t reached = 0;
        reader.offset = 0;
        hufar_decoder_start(decoder, read_bytes, can_seek ? seek_bytes : NULL, &reader);
        assert_int_equal(hufar_decoder_seek(decoder, UINT64_MAX, &reached), HUFAR_ERROR_TRUNCATED);
    }
    hufar_decoder_free(decoder);
    free(reader.input.data);
    free(original.data);
}

static void seeks_work_after_the_landmarks_are_thinned(void **state)
{
    (void)state;
    enum { STREAMS = 2500, SIZE = 256 * KIB };
    uint8_t *data = malloc(SIZE);
    struct bytes pieces[7];
    for (size_t i = 0; i < COUNT_OF(pieces); i++)
        pieces[i] = compress_bytes(memset(data, (int)i, SIZE), SIZE, NULL);
    struct bytes joined = {0};
    for (size_t i = 0; i < STREAMS; i++)
        append_bytes(&joined, pieces[i % 7].data, pieces[i % 7].size);

    hufar_decoder *decoder = hufar_decoder_new(NULL);
    hufar_decoder_start_memory(decoder, joined.data, joined.size);
    assert_seeks(decoder, UINT64_MAX, (uint64_t)STREAMS * SIZE);
    for (size_t i = 0; i < STREAMS; i += 97) {
        const size_t stream = STREAMS - 1 - i;
        const void *bytes = NULL;
        size_t size = 0;
        assert_seeks(decoder, stream * SIZE + i, stream * SIZE + i);
        assert_int_equal(hufar_decoder_read(decoder, &bytes, &size), HUFAR_OK);
        assert_int_equal(size, SIZE - i);
        assert_int_equal(*(const uint8_t *)bytes, stream % 7);
    }
    hufar_decoder_free(decoder);
    for (size_t i = 0; i < COUNT_OF(pieces); i++)
        free(pieces[i].data);
    free(joined.data);
    free(data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_seeks_find_the_right_bytes),
        cmocka_unit_test(a_pipe_goes_only_forwards),
        cmocka_unit_test(skipped_payloads_are_not_read_but_must_be_there),
        cmocka_unit_test(seeks_work_after_the_landmarks_are_thinned),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
