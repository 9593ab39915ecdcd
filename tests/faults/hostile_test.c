/* The work spent on a crafted input stays linear in its size. Work is counted, not timed. */
#include "faults/craft.h"

#include "block/substream.h"
#include "stream/options.h"

#include <stdlib.h>
#include <string.h>

#define INPUT_SIZE (300 * KIB)

/* Appends the piece with that number. */
typedef void piece_fn(struct bytes *stream, uint64_t number);

static void bare_stream_header(struct bytes *stream, uint64_t number)
{
    craft_stream_header(stream, 1 + number % 2, number % 3, number);
}

static void tiny_stream(struct bytes *stream, uint64_t number)
{
    (void)number;
    craft_stream_header(stream, HFR_FORMAT_LATEST, 0, 0);
    craft_tiny_block(stream, 0, true);
}

/* Claims all the rest as its table, and reads well once its flags are doubted. */
static void false_table(struct bytes *stream, uint64_t number)
{
    (void)number;
    craft_stream_header(stream, HFR_FORMAT_LATEST, HFR_FLAG_EMBEDDED_TABLE, HUFAR_TABLE_FILE_MAX);
    append_bytes(stream, HUFAR_TABLE_MAGIC, HUFAR_MAGIC_SIZE);
    craft_tiny_block(stream, 0, true);
}

static void false_payload(struct bytes *stream, uint64_t number)
{
    craft_block_header(stream, (struct hfr_block){HFR_STORED, 1, HFR_SLICE_SIZE, number, 0}, false);
}

static void false_large_payload(struct bytes *stream, uint64_t number)
{
    craft_block_header(stream, (struct hfr_block){HFR_MATCHES, 1, HFR_BLOCK_SIZE_MAX, number, 0},
                       false);
}

/* A whole stream, whose block has too few literals. */
static void damaged_matches(struct bytes *stream, uint64_t number)
{
    static const uint8_t payload[] = {0, 1, 0, HFR_MODE_REPEAT, 1, HFR_MODE_REPEAT, 0};
    craft_stream_header(stream, HFR_FORMAT_LATEST, 0, 0);
    craft_block_header(stream, (struct hfr_block){HFR_MATCHES, 200, sizeof payload, 0, number},
                       true);
    append_bytes(stream, payload, sizeof payload);
}

static void repeated_block(struct bytes *stream, uint64_t number)
{
    (void)number;
    craft_tiny_block(stream, 0, false);
}

static void block_after_dropped_ones(struct bytes *stream, uint64_t number)
{
    craft_tiny_block(stream, number * 16 * HFR_BLOCK_SIZE_MAX, false);
}

static void block_from_anywhere(struct bytes *stream, uint64_t number)
{
    craft_tiny_block(stream, next_random(&number), false);
}

static void stream_without_its_table(struct bytes *stream, uint64_t id)
{
    craft_stream_header(stream, HFR_FORMAT_LATEST, HFR_FLAG_NAMED_TABLE, id);
    craft_block_header(stream, (struct hfr_block){.coding = HFR_TABLE, .size = 1}, true);
}

static void one_missing_table(struct bytes *stream, uint64_t number)
{
    (void)number;
    stream_without_its_table(stream, 1);
}

static void two_missing_tables(struct bytes *stream, uint64_t number)
{
    stream_without_its_table(stream, 1 + number % 2);
}

static struct bytes repeat_piece(piece_fn *piece, size_t size)
{
    struct bytes stream = {malloc(size + KIB), 0};
    for (uint64_t number = 0; stream.size < size; number++) {
        struct bytes one = {0};
        piece(&one, number);
        memcpy(stream.data + stream.size, one.data, one.size);
        stream.size += one.size;
        free(one.data);
    }
    return stream;
}

struct work {
    uint64_t bytes_read;
    uint64_t output; /* with the gaps that a salvage fills */
    uint64_t failures;
    uint64_t lookups;
};

static hufar_status find_no_table(void *work, uint64_t id, hufar_table **table,
                                  struct hfr_error *error)
{
    (void)id;
    ((struct work *)work)->lookups++;
    *table = NULL;
    return hfr_fail(error, HUFAR_ERROR_NO_TABLE, "not here");
}

static struct work salvage(piece_fn *piece, hufar_seek_fn *seek)
{
    static const struct hfr_table_source source = {.find = find_no_table};
    struct work work = {0};
    const struct hufar_options options = {.threads = 1, .source = &source, .source_context = &work};
    struct reader reader = {repeat_piece(piece, INPUT_SIZE), .slice = SIZE_MAX};
    hufar_decoder *decoder = hufar_decoder_new(&options);
    hufar_decoder_start(decoder, read_bytes, seek, &reader);

    for (bool at_end = false; !at_end;) {
        const void *data = NULL;
        size_t size = 0;
        uint64_t lost = 0;
        if (hufar_decoder_read(decoder, &data, &size) == HUFAR_OK) {
            at_end = size == 0;
        } else {
            assert_int_equal(hufar_decoder_resume(decoder, &lost), HUFAR_OK);
            assert_true(++work.failures < INPUT_SIZE);
        }
        work.output += size + (lost == HUFAR_SIZE_UNKNOWN ? 0 : lost);
    }
    work.bytes_read = reader.bytes_read;
    hufar_decoder_free(decoder);
    free(reader.input.data);
    return work;
}

static void salvage_reads_and_writes_in_proportion(void **state)
{
    (void)state;
    piece_fn *const pieces[] = {
        bare_stream_header,       false_table,         false_payload,      repeated_block,
        block_after_dropped_ones, block_from_anywhere, two_missing_tables, false_large_payload,
        damaged_matches};
    /* What a sound input of this size could hold. */
    const uint64_t output_max =
        (uint64_t)INPUT_SIZE / (HFR_STREAM_HEADER_MIN + HFR_SHORT_HEADER_SIZE) * HFR_BLOCK_SIZE_MAX;
    for (size_t i = 0; i < 2 * COUNT_OF(pieces); i++) {
        const struct work work = salvage(pieces[i / 2], i % 2 ? seek_bytes : NULL);
        assert_true(work.failures > 0);
        assert_in_range(work.bytes_read, INPUT_SIZE, 4 * INPUT_SIZE + 4 * HUFAR_TABLE_FILE_MAX);
        assert_in_range(work.output, 0, output_max + 32 * HFR_BLOCK_SIZE_MAX);
        assert_in_range(work.lookups, 0, 2 * work.failures);
    }
}

static void a_missing_table_is_sought_once(void **state)
{
    (void)state;
    const struct work work = salvage(one_missing_table, seek_bytes);
    assert_true(work.failures > 1000);
    assert_int_equal(work.lookups, 1);
}

static void a_seek_among_tiny_streams_does_not_start_over(void **state)
{
    (void)state;
    struct reader reader = {repeat_piece(tiny_stream, 2 * MIB), .slice = SIZE_MAX};
    hufar_decoder *decoder = hufar_decoder_new(NULL);
    uint64_t end = 0;
    uint64_t reached = 0;
    hufar_decoder_start(decoder, read_bytes, seek_bytes, &reader);
    assert_int_equal(hufar_decoder_seek(decoder, UINT64_MAX, &end), HUFAR_OK);

    reader.bytes_read = 0;
    assert_int_equal(hufar_decoder_seek(decoder, end - 1000, &reached), HUFAR_OK);
    assert_int_equal(reached, end - 1000);
    assert_in_range(reader.bytes_read, 1, 2 * HFR_SLICE_SIZE);
    hufar_decoder_free(decoder);
    free(reader.input.data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(salvage_reads_and_writes_in_proportion),
        cmocka_unit_test(a_missing_table_is_sought_once),
        cmocka_unit_test(a_seek_among_tiny_streams_does_not_start_over),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
