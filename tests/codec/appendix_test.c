/* Appendices, the seek table that comes with one, and continuing a file. */
#include "stream/appendix.h"
#include "support/streams.h"

#include <stdlib.h>
#include <string.h>

enum { LAST_BLOCK_SIZE = HFR_LONG_HEADER_SIZE + HFR_LOCATOR_SIZE };

static uint8_t content[9 * MIB];

/* With Huffman alone, blocks are small enough for a seek table of many points. */
static struct bytes with_appendix(size_t size, const void *data, size_t data_size,
                                  const hufar_options *options)
{
    struct bytes stream = {0};
    hufar_encoder *encoder = hufar_encoder_new(options);
    hufar_encoder_start(encoder, append_bytes, &stream);
    assert_int_equal(hufar_encoder_write(encoder, content, size), HUFAR_OK);
    assert_int_equal(hufar_encoder_finish_with_appendix(encoder, data, data_size), HUFAR_OK);
    hufar_encoder_free(encoder);
    return stream;
}

static void expect_content(struct bytes stream, size_t size)
{
    static uint8_t decoded[sizeof content];
    size_t written = 0;
    assert_int_equal(hufar_decompress(decoded, size, &written, stream.data, stream.size, NULL),
                     HUFAR_OK);
    assert_int_equal(written, size);
    assert_memory_equal(decoded, content, size);
}

/* The size of the appendix's data, or -1 if there is none, or -2 if it is damaged. */
static long load(struct bytes stream)
{
    const void *data = NULL;
    size_t size = 0;
    hufar_decoder *decoder = hufar_decoder_new(NULL);
    hufar_decoder_start_memory(decoder, stream.data, stream.size);
    const hufar_status status = hufar_decoder_load_appendix(decoder, stream.size, &data, &size);
    assert_true(status == HUFAR_OK || status == HUFAR_ERROR_DAMAGED);
    if (data)
        assert_memory_equal(data, content, size);
    hufar_decoder_free(decoder);
    return status != HUFAR_OK ? -2 : data ? (long)size : -1;
}

static void data_of_any_size_comes_back(void **state)
{
    (void)state;
    static const size_t sizes[] = {0, 1, 256 * KIB - 2, 256 * KIB - 1, 256 * KIB, 600 * KIB};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        for (size_t j = 0; j < COUNT_OF(sizes); j++) {
            const struct bytes stream = with_appendix(sizes[i], content, sizes[j], NULL);
            expect_content(stream, sizes[i]);
            assert_int_equal(load(stream), sizes[j]);
            free(stream.data);
        }
    }
}

/* Seeks all over the input, and checks that each seek reads little but its block. */
static void expect_direct_seeks(struct bytes stream, size_t size, size_t most_read)
{
    struct reader reader = {.input = stream, .slice = SIZE_MAX};
    const void *data = NULL;
    size_t got = 0;
    hufar_decoder *decoder = hufar_decoder_new(NULL);
    hufar_decoder_start(decoder, read_bytes, seek_bytes, &reader);
    assert_int_equal(hufar_decoder_load_appendix(decoder, stream.size, &data, &got), HUFAR_OK);
    assert_non_null(data);
    const hufar_block *block = NULL;
    do
        assert_int_equal(hufar_decoder_next_block(decoder, &block), HUFAR_OK);
    while (block);

    for (uint64_t seed = 1, i = 0; i < 24; i++) {
        const uint64_t position = next_random(&seed) % size;
        uint64_t reached = 0;
        assert_int_equal(hufar_decoder_load_appendix(decoder, stream.size, &data, &got), HUFAR_OK);
        reader.bytes_read = 0;
        assert_int_equal(hufar_decoder_seek(decoder, position, &reached), HUFAR_OK);
        assert_in_range(reader.bytes_read, 0, most_read);
        assert_int_equal(hufar_decoder_read(decoder, &data, &got), HUFAR_OK);
        assert_true(reached == position && got > 0);
        assert_memory_equal(data, content + position, got);
    }
    hufar_decoder_free(decoder);
}

static void a_seek_reads_no_headers_on_the_way(void **state)
{
    (void)state;
    hufar_options *options = make_options(HUFAR_LEVEL_FASTEST, 1, NULL);
    const struct bytes stream = with_appendix(sizeof content, NULL, 0, options);
    expect_direct_seeks(stream, sizeof content, 16 * KIB); /* a hop reads 4 KiB */

    hufar_options_set_threads(options, 3);
    const struct bytes threaded = with_appendix(sizeof content, NULL, 0, options);
    assert_int_equal(threaded.size, stream.size);
    assert_memory_equal(threaded.data, stream.data, stream.size);
    free(threaded.data);
    free(stream.data);
    hufar_options_free(options);
}

static void no_flipped_bit_passes(void **state)
{
    (void)state;
    const struct bytes stream = with_appendix(300 * KIB, content, 100, NULL);
    size_t offsets[80];
    const size_t count = find_blocks(stream, offsets, COUNT_OF(offsets));
    const size_t last = stream.size - LAST_BLOCK_SIZE;
    for (size_t at = offsets[count - 2]; at < stream.size; at++) {
        const bool hides_locator = at >= last && at < last + HFR_LONG_HEADER_SIZE;
        stream.data[at] ^= (uint8_t)(1U << at % 8);
        assert_int_equal(load(stream), hides_locator ? -1 : -2);
        stream.data[at] ^= (uint8_t)(1U << at % 8);
    }
    memset(stream.data + stream.size - HFR_LOCATOR_SIZE, 0, HFR_LOCATOR_SIZE);
    assert_int_equal(load(stream), -2);
    expect_content(stream, 300 * KIB);
    free(stream.data);
}

static void salvage_knows_that_a_lost_piece_held_no_content(void **state)
{
    (void)state;
    const struct bytes stream = with_appendix(1000, content, 7, NULL);
    struct bytes decoded = {0};
    uint64_t lost = 1;
    stream.data[stream.size - LAST_BLOCK_SIZE - 20] ^= 1; /* in the piece's header */
    hufar_decoder *decoder = hufar_decoder_new(NULL);
    hufar_decoder_start_memory(decoder, stream.data, stream.size);
    assert_int_equal(read_all(decoder, &decoded), HUFAR_ERROR_DAMAGED);
    assert_int_equal(hufar_decoder_resume(decoder, &lost), HUFAR_OK);
    assert_int_equal(lost, 0);
    assert_int_equal(read_all(decoder, &decoded), HUFAR_OK);
    assert_int_equal(decoded.size, 1000);
    hufar_decoder_free(decoder);
    free(decoded.data);
    free(stream.data);
}

static void an_appendix_counts_only_for_its_own_file(void **state)
{
    (void)state;
    struct bytes stream = with_appendix(1000, content, 7, NULL);
    const size_t size = stream.size;
    static const uint8_t padding[10000];
    append_bytes(&stream, padding, sizeof padding);
    assert_int_equal(load(stream), 7);
    for (size_t cut = 0; cut < size; cut++)
        assert_int_equal(load((struct bytes){stream.data, cut}), -1);

    struct bytes joined = {0};
    append_bytes(&joined, stream.data, stream.size);
    append_bytes(&joined, stream.data, stream.size);
    assert_int_equal(load(joined), -1);
    assert_int_equal(load((struct bytes){stream.data + 1, size - 1}), -2);

    /* The same sizes and offsets, but other content. */
    const uint8_t first = content[0];
    content[0] = content[1];
    content[1] = first;
    assert_int_not_equal(content[0], content[1]);
    const struct bytes other = with_appendix(1000, content, 7, NULL);
    content[1] = content[0];
    content[0] = first;
    assert_int_equal(other.size, size);
    const size_t appendix_size = HFR_LONG_HEADER_SIZE + 8 + LAST_BLOCK_SIZE;
    memcpy(other.data + size - appendix_size, stream.data + size - appendix_size, appendix_size);
    assert_int_equal(load(other), -2);
    free(other.data);
    free(joined.data);
    free(stream.data);
}

/* Keeps `kept` bytes of the old input, and goes on to `size`. */
static hufar_status go_on(struct bytes *stream, size_t kept, size_t size,
                          const hufar_options *options)
{
    const struct bytes old = *stream;
    struct reader reader = {.input = old, .slice = 50000};
    hufar_encoder *encoder = hufar_encoder_new(options);
    hufar_decoder *decoder = hufar_decoder_new(NULL);
    hufar_decoder_start(decoder, read_bytes, seek_bytes, &reader);
    *stream = (struct bytes){0};
    hufar_encoder_start_from(encoder, append_bytes, stream, decoder, kept);
    hufar_encoder_write(encoder, content + kept, size - kept);
    const hufar_status status = hufar_encoder_finish_with_appendix(encoder, content, 5);
    hufar_decoder_free(decoder);
    hufar_encoder_free(encoder);
    free(old.data);
    return status;
}

static void a_file_is_continued_from_any_position(void **state)
{
    (void)state;
    static const size_t cuts[] = {0, 1, 256 * KIB - 1, 256 * KIB, 256 * KIB + 1, 600 * KIB};
    for (size_t i = 0; i < COUNT_OF(cuts); i++) {
        struct bytes stream = with_appendix(600 * KIB, content, 9, NULL);
        assert_int_equal(go_on(&stream, cuts[i], MIB, NULL), HUFAR_OK);
        expect_content(stream, MIB);
        expect_direct_seeks(stream, MIB, 32 * KIB);
        free(stream.data);
    }
}

/* The second stream's first block lies far into the file, but is no place for a point. */
static void a_file_may_begin_with_a_stream_of_no_content(void **state)
{
    (void)state;
    struct bytes stream = with_appendix(0, content, 300 * KIB, NULL);
    const struct bytes second = compress_bytes(content, 600 * KIB, NULL);
    append_bytes(&stream, second.data, second.size);
    assert_int_equal(go_on(&stream, 600 * KIB - 1, MIB, NULL), HUFAR_OK);
    expect_direct_seeks(stream, MIB, 32 * KIB);
    free(second.data);
    free(stream.data);
}

static void the_seek_table_spans_streams_with_their_own_tables(void **state)
{
    (void)state;
    struct bytes stream = compress_bytes(content, MIB, NULL);
    for (size_t part = 1; part <= 3; part++) {
        hufar_trainer *trainer = hufar_trainer_new();
        hufar_table *table = NULL;
        hufar_trainer_set_phrases(trainer, false);
        hufar_trainer_add(trainer, content, part * 64 * KIB);
        assert_int_equal(hufar_trainer_build(trainer, NULL, &table), HUFAR_OK);
        hufar_options *options = make_options(HUFAR_LEVEL_DEFAULT, 1, table);
        hufar_options_set_embed_table(options, true);
        assert_int_equal(go_on(&stream, part * MIB - 1000, (part + 1) * MIB, options), HUFAR_OK);
        hufar_options_free(options);
        hufar_trainer_free(trainer);
    }
    assert_true(bytes_coded_as(stream, "table") > 2 * MIB);
    expect_content(stream, 4 * MIB);
    expect_direct_seeks(stream, 4 * MIB, 32 * KIB);
    free(stream.data);
}

static void mistakes_are_refused(void **state)
{
    (void)state;
    struct bytes stream = compress_bytes(content, 1000, NULL);
    assert_int_equal(go_on(&stream, 1001, 2000, NULL), HUFAR_ERROR_ARGUMENT);
    assert_int_equal(stream.size, 0);
    stream = compress_bytes(content, 1000, NULL);
    stream.data[100] ^= 1;
    assert_int_equal(go_on(&stream, 999, 2000, NULL), HUFAR_ERROR_DAMAGED);

    hufar_encoder *encoder = hufar_encoder_new(NULL);
    hufar_encoder_start(encoder, append_bytes, &stream);
    assert_int_equal(hufar_encoder_finish_with_appendix(encoder, content, HUFAR_APPENDIX_MAX + 1),
                     HUFAR_ERROR_LIMIT);
    hufar_encoder_free(encoder);

    const void *data = NULL;
    size_t size = 0;
    hufar_decoder *decoder = hufar_decoder_new(NULL);
    hufar_decoder_start(decoder, read_bytes, NULL, &(struct reader){.input = stream, .slice = 1});
    assert_int_equal(hufar_decoder_load_appendix(decoder, stream.size, &data, &size),
                     HUFAR_ERROR_ARGUMENT);
    hufar_decoder_free(decoder);
    free(stream.data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(data_of_any_size_comes_back),
        cmocka_unit_test(a_seek_reads_no_headers_on_the_way),
        cmocka_unit_test(no_flipped_bit_passes),
        cmocka_unit_test(salvage_knows_that_a_lost_piece_held_no_content),
        cmocka_unit_test(an_appendix_counts_only_for_its_own_file),
        cmocka_unit_test(a_file_is_continued_from_any_position),
        cmocka_unit_test(a_file_may_begin_with_a_stream_of_no_content),
        cmocka_unit_test(the_seek_table_spans_streams_with_their_own_tables),
        cmocka_unit_test(mistakes_are_refused),
    };
    fill_data(content, sizeof content, DATA_TEXT, 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
