/* Resuming after damage loses only the blocks that were hit, and says how much that is. */
#include "support/streams.h"

#include <stdlib.h>
#include <string.h>

enum { BLOCK = 256 * KIB, BLOCKS = 4, SIZE = BLOCKS * BLOCK };

/* Known losses come out as zeros. Returns the number of losses of unknown size. */
static int salvage(struct bytes *output, struct bytes stream, const hufar_options *options,
                   bool can_seek)
{
    struct reader reader = {.input = stream, .slice = 10000};
    hufar_decoder *decoder = hufar_decoder_new(options);
    hufar_decoder_start(decoder, read_bytes, can_seek ? seek_bytes : NULL, &reader);
    int unknown = 0;
    int failures = 0;
    for (; read_all(decoder, output) != HUFAR_OK; failures++) {
        uint64_t lost = 0;
        assert_int_equal(hufar_decoder_resume(decoder, &lost), HUFAR_OK);
        assert_in_range(failures, 0, 10);
        if (lost == HUFAR_SIZE_UNKNOWN) {
            unknown++;
        } else {
            uint8_t *zeros = calloc(lost + 1, 1);
            append_bytes(output, zeros, lost);
            free(zeros);
        }
    }
    assert_int_not_equal(failures, 0);
    hufar_decoder_free(decoder);
    return unknown;
}

struct fixture {
    uint8_t *data;
    struct bytes stream;
    size_t offsets[BLOCKS + 2];
    hufar_options *options;
};

static struct fixture make_fixture(uint8_t *data, hufar_table *table, bool embed)
{
    struct fixture fixture = {.data = data, .options = make_options(HUFAR_LEVEL_DEFAULT, 2, table)};
    hufar_options_set_embed_table(fixture.options, embed);
    fixture.stream = compress_bytes(data, SIZE, fixture.options);
    assert_int_equal(find_blocks(fixture.stream, fixture.offsets, BLOCKS + 2), BLOCKS);
    if (embed)
        hufar_options_set_table(fixture.options, NULL);
    return fixture;
}

static void free_fixture(struct fixture *fixture)
{
    hufar_options_free(fixture->options);
    free(fixture->stream.data);
    free(fixture->data);
}

/* Replaces the stream's bytes from `from` up to `to` with `filler` bytes of noise. `lost` has a bit
 * for each block that must then be lost. */
static void check_damage(const struct fixture *fixture, size_t from, size_t to, size_t filler,
                         unsigned lost, bool needs_seek)
{
    static const uint8_t zeros[BLOCK];
    uint8_t *noise = make_data(filler, DATA_RANDOM, from + 77);
    struct bytes damaged = {0};
    append_bytes(&damaged, fixture->stream.data, from);
    append_bytes(&damaged, noise, filler);
    append_bytes(&damaged, fixture->stream.data + to, fixture->stream.size - to);

    for (int can_seek = needs_seek; can_seek < 2; can_seek++) {
        struct bytes output = {0};
        assert_int_equal(salvage(&output, damaged, fixture->options, can_seek), 0);
        assert_int_equal(output.size, SIZE);
        for (size_t block = 0; block < BLOCKS; block++)
            assert_true(memcmp(output.data + block * BLOCK,
                               lost >> block & 1 ? zeros : fixture->data + block * BLOCK,
                               BLOCK) == 0);
        free(output.data);
    }
    free(damaged.data);
    free(noise);
}

static void only_the_blocks_hit_are_lost(void **state)
{
    (void)state;
    struct fixture fixture = make_fixture(make_data(SIZE, DATA_TEXT, 1), NULL, false);
    const size_t *at = fixture.offsets;
    check_damage(&fixture, at[1] + 500, at[1] + 504, 4, 0x2, false);
    check_damage(&fixture, at[2] + 5, at[2] + 9, 4, 0x4, false);
    check_damage(&fixture, at[2] - 100, at[2] + 100, 200, 0x6, false);
    check_damage(&fixture, at[4] - 100, at[4], 100, 0x8, false);
    check_damage(&fixture, 0, 4096, 4096, 0x1, false);
    check_damage(&fixture, at[1], at[3], 0, 0x6, false);
    check_damage(&fixture, at[1], at[1], 999, 0x0, false);
    check_damage(&fixture, at[1] + 500, at[1] + 500, 999, 0x2, false);
    check_damage(&fixture, at[1] + 500, at[1] + 1500, 0, 0x2, true);
    free_fixture(&fixture);
}

static void a_damaged_stream_header_loses_nothing(void **state)
{
    (void)state;
    for (int variant = 0; variant < 3; variant++) {
        struct fixture fixture =
            make_fixture(make_data(SIZE, DATA_TEXT, 1),
                         variant ? train_table(DATA_TEXT, false) : NULL, variant == 2);
        for (size_t at = 0; at < (variant == 1 ? 14 : 6); at++)
            check_damage(&fixture, at, at + 1, 1, 0x0, false);

        hufar_options *options = variant == 1 ? fixture.options : NULL;
        const struct bytes small = compress_bytes(fixture.data, 1000, options);
        struct bytes output = {0};
        memset(small.data, 0xff, 6);
        assert_int_equal(salvage(&output, small, options, false), 0);
        assert_int_equal(output.size, 1000);
        assert_memory_equal(output.data, fixture.data, 1000);
        free(output.data);
        free(small.data);
        free_fixture(&fixture);
    }
}

static void a_stream_inside_the_stream_is_not_taken_for_it(void **state)
{
    (void)state;
    uint8_t *data = make_data(SIZE, DATA_RANDOM, 1);
    const struct bytes inner = compress_bytes(data, 3 * BLOCK, NULL);
    memcpy(data + 5000, inner.data, inner.size);
    struct fixture fixture = make_fixture(data, NULL, false);
    assert_int_equal(bytes_coded_as(fixture.stream, "stored"), SIZE);
    check_damage(&fixture, 0, 100, 100, 0x1, false);
    check_damage(&fixture, fixture.offsets[1], fixture.offsets[1] + 8, 8, 0x2, false);
    free(inner.data);
    free_fixture(&fixture);
}

static void a_cut_stream_gives_way_to_the_next(void **state)
{
    (void)state;
    struct fixture fixture = make_fixture(make_data(SIZE, DATA_TEXT, 1), NULL, false);
    const struct bytes next = compress_bytes("the next stream", 15, NULL);
    for (size_t extra = 0; extra < 2000; extra = 10 * extra + 10) {
        struct bytes joined = {0};
        struct bytes output = {0};
        append_bytes(&joined, fixture.stream.data, fixture.offsets[2] + extra);
        append_bytes(&joined, next.data, next.size);
        assert_int_equal(salvage(&output, joined, NULL, true), 1);
        assert_int_equal(output.size, 2 * BLOCK + 15);
        assert_true(memcmp(output.data, fixture.data, 2 * BLOCK) == 0);
        assert_memory_equal(output.data + 2 * BLOCK, "the next stream", 15);
        free(output.data);
        free(joined.data);
    }
    free(next.data);
    free_fixture(&fixture);
}

static void a_repeated_block_comes_out_once(void **state)
{
    (void)state;
    struct fixture fixture = make_fixture(make_data(SIZE, DATA_TEXT, 1), NULL, false);
    struct bytes repeated = {0};
    struct bytes output = {0};
    append_bytes(&repeated, fixture.stream.data, fixture.offsets[2]);
    append_bytes(&repeated, fixture.stream.data + fixture.offsets[1],
                 fixture.stream.size - fixture.offsets[1]);
    assert_int_equal(salvage(&output, repeated, NULL, false), 0);
    assert_int_equal(output.size, SIZE);
    assert_true(memcmp(output.data, fixture.data, SIZE) == 0);
    free(output.data);
    free(repeated.data);
    free_fixture(&fixture);
}

static void a_block_of_another_stream_is_not_taken_for_a_continuation(void **state)
{
    (void)state;
    struct fixture fixture = make_fixture(make_data(SIZE, DATA_RANDOM, 1), NULL, false);
    struct fixture other = make_fixture(make_data(SIZE, DATA_RANDOM, 2), NULL, false);
    const size_t *at = fixture.offsets;
    memcpy(fixture.stream.data + at[2], other.stream.data + at[2], at[3] - at[2]);
    struct bytes output = {0};
    assert_int_equal(salvage(&output, fixture.stream, NULL, true), 2);
    free(output.data);
    free_fixture(&other);
    free_fixture(&fixture);
}

static void a_later_stream_loses_a_known_amount(void **state)
{
    (void)state;
    struct fixture fixture = make_fixture(make_data(SIZE, DATA_TEXT, 1), NULL, false);
    struct bytes joined = {0};
    struct bytes output = {0};
    append_bytes(&joined, fixture.stream.data, fixture.stream.size);
    append_bytes(&joined, fixture.stream.data, fixture.stream.size);
    joined.data[fixture.stream.size + 10] ^= 1;
    assert_int_equal(salvage(&output, joined, NULL, true), 0);
    assert_int_equal(output.size, 2 * SIZE);
    free(output.data);
    free(joined.data);
    free_fixture(&fixture);
}

static void resuming_after_a_seek_goes_forwards(void **state)
{
    (void)state;
    struct fixture fixture = make_fixture(make_data(SIZE, DATA_RANDOM, 1), NULL, false);
    fixture.stream.data[fixture.offsets[2] + 5] ^= 1;
    hufar_decoder *decoder = hufar_decoder_new(NULL);
    hufar_decoder_start_memory(decoder, fixture.stream.data, fixture.stream.size);
    const void *data = NULL;
    size_t size = 0;
    uint64_t number = 0;
    assert_int_equal(hufar_decoder_seek(decoder, BLOCK, &number), HUFAR_OK);
    assert_int_equal(hufar_decoder_read(decoder, &data, &size), HUFAR_OK);
    assert_int_equal(hufar_decoder_seek(decoder, 0, &number), HUFAR_OK);
    assert_int_equal(hufar_decoder_read(decoder, &data, &size), HUFAR_OK);
    assert_int_equal(hufar_decoder_seek(decoder, 2 * BLOCK, &number), HUFAR_ERROR_DAMAGED);
    assert_int_equal(hufar_decoder_resume(decoder, &number), HUFAR_OK);
    assert_int_equal(number, BLOCK);
    assert_int_equal(hufar_decoder_read(decoder, &data, &size), HUFAR_OK);
    assert_true(size == BLOCK && memcmp(data, fixture.data + 3 * BLOCK, BLOCK) == 0);
    hufar_decoder_free(decoder);
    free_fixture(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_the_blocks_hit_are_lost),
        cmocka_unit_test(a_damaged_stream_header_loses_nothing),
        cmocka_unit_test(a_stream_inside_the_stream_is_not_taken_for_it),
        cmocka_unit_test(a_cut_stream_gives_way_to_the_next),
        cmocka_unit_test(a_repeated_block_comes_out_once),
        cmocka_unit_test(a_block_of_another_stream_is_not_taken_for_a_continuation),
        cmocka_unit_test(a_later_stream_loses_a_known_amount),
        cmocka_unit_test(resuming_after_a_seek_goes_forwards),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
