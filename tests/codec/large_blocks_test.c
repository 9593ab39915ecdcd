/* Seeking, salvage and concatenation with the large blocks of format 2. */
#include "support/streams.h"
#include "support/structured.h"

#include <stdlib.h>
#include <string.h>

enum { BLOCK = 2 * MIB, BLOCKS = 4, SIZE = BLOCKS * BLOCK };

static uint8_t *data;
static struct bytes stream;
static size_t offsets[BLOCKS + 2];

static int set_up(void **state)
{
    (void)state;
    data = malloc(SIZE);
    fill_repeats(data, SIZE, 1);
    hufar_options *options = make_full_options(HUFAR_LEVEL_DEFAULT, 2, NULL);
    stream = compress_bytes(data, SIZE, options);
    hufar_options_free(options);
    assert_int_equal(find_blocks(stream, offsets, COUNT_OF(offsets)), BLOCKS);
    return 0;
}

static int tear_down(void **state)
{
    (void)state;
    free(stream.data);
    free(data);
    return 0;
}

static void assert_reads_at(hufar_decoder *decoder, uint64_t position, const uint8_t *expected)
{
    uint64_t reached = 0;
    const void *bytes = NULL;
    size_t size = 0;
    assert_int_equal(hufar_decoder_seek(decoder, position, &reached), HUFAR_OK);
    assert_int_equal(hufar_decoder_read(decoder, &bytes, &size), HUFAR_OK);
    assert_true(reached == position && size > 0 && memcmp(bytes, expected, size) == 0);
}

static void a_seek_reads_only_the_block_it_needs(void **state)
{
    (void)state;
    struct reader reader = {.input = stream, .slice = MIB};
    hufar_decoder *decoder = hufar_decoder_new(NULL);
    hufar_decoder_start(decoder, read_bytes, seek_bytes, &reader);
    assert_reads_at(decoder, SIZE - 5, data + SIZE - 5);
    assert_in_range(reader.bytes_read, 1, offsets[BLOCKS] - offsets[BLOCKS - 1] + 32 * KIB);
    assert_reads_at(decoder, BLOCK + 1, data + BLOCK + 1);
    hufar_decoder_free(decoder);
}

static void streams_of_both_formats_join(void **state)
{
    (void)state;
    const struct bytes old = compress_bytes(data, MIB, NULL);
    struct bytes joined = {0};
    append_bytes(&joined, old.data, old.size);
    append_bytes(&joined, stream.data, stream.size);
    append_bytes(&joined, old.data, old.size);

    struct reader reader = {.input = joined, .slice = 100000};
    struct bytes output = {0};
    hufar_options *options = make_options(HUFAR_LEVEL_DEFAULT, 2, NULL);
    hufar_decoder *decoder = hufar_decoder_new(options);
    hufar_decoder_start(decoder, read_bytes, seek_bytes, &reader);
    assert_int_equal(read_all(decoder, &output), HUFAR_OK);
    assert_int_equal(output.size, SIZE + 2 * MIB);
    assert_true(memcmp(output.data + MIB, data, SIZE) == 0);
    assert_reads_at(decoder, MIB + BLOCK + 7, data + BLOCK + 7);
    assert_reads_at(decoder, 7, data + 7);
    assert_reads_at(decoder, MIB + SIZE + 7, data + 7);

    hufar_decoder_free(decoder);
    hufar_options_free(options);
    free(output.data);
    free(joined.data);
    free(old.data);
}

/* Overwrites some bytes. `first` is the first block that must be lost, and `count` how many. */
static void check_loss(size_t from, size_t length, size_t first, size_t count)
{
    struct bytes damaged = {0};
    append_bytes(&damaged, stream.data, stream.size);
    memset(damaged.data + from, 1, length);
    struct reader reader = {.input = damaged, .slice = 100000};
    hufar_decoder *decoder = hufar_decoder_new(NULL);
    hufar_decoder_start(decoder, read_bytes, NULL, &reader);

    struct bytes output = {0};
    uint64_t total_lost = 0;
    for (int failures = 0; read_all(decoder, &output) != HUFAR_OK; failures++) {
        uint64_t lost = 0;
        assert_in_range(failures, 0, 3);
        assert_int_equal(hufar_decoder_resume(decoder, &lost), HUFAR_OK);
        total_lost += lost;
    }
    const size_t before = first * BLOCK;
    assert_int_equal(total_lost, count * BLOCK);
    assert_int_equal(output.size, SIZE - total_lost);
    assert_true(memcmp(output.data, data, before) == 0);
    assert_true(memcmp(output.data + before, data + before + total_lost, output.size - before) ==
                0);
    hufar_decoder_free(decoder);
    free(output.data);
    free(damaged.data);
}

static void damage_costs_only_the_blocks_that_it_hits(void **state)
{
    (void)state;
    check_loss(offsets[1] + 5000, 4, 1, 1);
    check_loss(offsets[2] + 5, 4, 2, 1);
    check_loss(offsets[2] - 100, 200, 1, 2);
    check_loss(0, 4096, 0, 1);
    check_loss(0, 4, 0, 0);
    check_loss(4, 1, 0, 0); /* which claims format 1 */
}

/* Its headers would show among stored literals, were those not masked. */
static void a_stream_inside_a_block_of_matches_is_hidden(void **state)
{
    (void)state;
    uint8_t *noise = make_data(MIB, DATA_RANDOM, 1);
    const struct bytes inner = compress_bytes(noise, 600 * KIB, NULL);
    memcpy(noise, inner.data, inner.size);
    memcpy(noise + inner.size, inner.data, MIB - inner.size);
    hufar_options *options = make_full_options(HUFAR_LEVEL_DEFAULT, 1, NULL);
    const struct bytes outer = compress_bytes(noise, MIB, options);
    assert_int_equal(bytes_coded_as(outer, "matches"), MIB);
    assert_null(memmem(outer.data + 1, outer.size - 1, inner.data, 16));
    hufar_options_free(options);
    free(outer.data);
    free(inner.data);
    free(noise);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_seek_reads_only_the_block_it_needs),
        cmocka_unit_test(streams_of_both_formats_join),
        cmocka_unit_test(damage_costs_only_the_blocks_that_it_hits),
        cmocka_unit_test(a_stream_inside_a_block_of_matches_is_hidden),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
