/* The worker pool and shared tables. scripts/tsan.sh runs this under ThreadSanitizer. */
#include "support/streams.h"
#include "support/structured.h"

#include <dirent.h>
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { SIZE = 3 * MIB };

static int count_threads(void)
{
    DIR *tasks = opendir("/proc/self/task");
    if (!tasks)
        return -1;
    int count = 0;
    while (readdir(tasks))
        count++;
    closedir(tasks);
    return count;
}

static void threads_start_only_for_large_input(void **state)
{
    (void)state;
    const int before = count_threads();
    if (before < 0)
        skip();
    uint8_t *data = make_data(SIZE, DATA_TEXT, 1);
    hufar_options *options = make_options(HUFAR_LEVEL_DEFAULT, 4, NULL);
    hufar_encoder *encoder = hufar_encoder_new(options);
    struct bytes stream = {0};
    for (int repeat = 0; repeat < 5; repeat++) {
        hufar_encoder_start(encoder, append_bytes, &stream);
        assert_int_equal(hufar_encoder_write(encoder, data, 512 * KIB), HUFAR_OK);
        assert_int_equal(hufar_encoder_finish(encoder), HUFAR_OK);
    }
    assert_int_equal(count_threads(), before);

    hufar_encoder_start(encoder, append_bytes, &stream);
    assert_int_equal(hufar_encoder_write(encoder, data, SIZE), HUFAR_OK);
    assert_true(count_threads() > before);
    hufar_encoder_free(encoder);
    hufar_options_free(options);
    free(stream.data);
    free(data);
}

static int fail_at_limit(void *room, const void *data, size_t size)
{
    (void)data;
    size_t *left = room;
    if (size > *left)
        return ENOSPC;
    *left -= size;
    return 0;
}

static void failures_come_in_order_with_jobs_in_flight(void **state)
{
    (void)state;
    uint8_t *data = make_data(SIZE, DATA_TEXT, 1);
    hufar_options *options = make_options(HUFAR_LEVEL_DEFAULT, 3, NULL);
    const struct bytes stream = compress_bytes(data, SIZE, options);

    hufar_encoder *encoder = hufar_encoder_new(options);
    for (size_t quarter = 1; quarter <= 4; quarter++) {
        size_t room = stream.size * quarter / 4 - 1;
        hufar_encoder_start(encoder, fail_at_limit, &room);
        hufar_encoder_write(encoder, data, SIZE);
        assert_int_equal(hufar_encoder_finish(encoder), HUFAR_ERROR_IO);
        assert_contains(hufar_encoder_error(encoder), strerror(ENOSPC));
    }
    hufar_encoder_free(encoder);

    size_t offsets[14];
    assert_int_equal(find_blocks(stream, offsets, COUNT_OF(offsets)), 12);
    stream.data[offsets[5] + 100] ^= 1;
    stream.data[offsets[7] + 1] ^= 1;
    hufar_decoder *decoder = hufar_decoder_new(options);
    struct bytes output = {0};
    hufar_decoder_start_memory(decoder, stream.data, stream.size);
    assert_int_equal(read_all(decoder, &output), HUFAR_ERROR_DAMAGED);
    assert_contains(hufar_decoder_error(decoder), "damaged block at");
    assert_int_equal(output.size, 5 * 256 * KIB);
    hufar_decoder_free(decoder);
    hufar_options_free(options);
    free(output.data);
    free(stream.data);
    free(data);
}

static void threads_fill_a_buffer_to_its_last_byte_and_no_further(void **state)
{
    (void)state;
    uint8_t *data = make_data(SIZE, DATA_MIXED, 1);
    const struct bytes expected = compress_bytes(data, SIZE, NULL);
    for (int threads = 2; threads <= 4; threads++) {
        hufar_options *options = make_options(HUFAR_LEVEL_DEFAULT, threads, NULL);
        const size_t capacities[] = {3, expected.size / 2, expected.size - 1, expected.size, SIZE};
        for (size_t i = 0; i < COUNT_OF(capacities); i++) {
            const bool fits = capacities[i] >= expected.size;
            uint8_t *buffer = guarded_alloc(capacities[i], true);
            size_t written = 1;
            assert_int_equal(hufar_compress(buffer, capacities[i], &written, data, SIZE, options),
                             fits ? HUFAR_OK : HUFAR_ERROR_CAPACITY);
            assert_int_equal(written, fits ? expected.size : 0);
            assert_true(memcmp(buffer, expected.data, written) == 0);
            guarded_free(buffer, capacities[i]);
        }
        hufar_options_free(options);
    }
    free(expected.data);
    free(data);
}

static void seeking_drops_jobs_in_flight(void **state)
{
    (void)state;
    uint8_t *data = make_data(SIZE, DATA_MIXED, 1);
    hufar_options *options = make_options(HUFAR_LEVEL_DEFAULT, 3, NULL);
    struct reader reader = {.input = compress_bytes(data, SIZE, options), .slice = MIB};
    hufar_decoder *decoder = hufar_decoder_new(options);
    hufar_decoder_start(decoder, read_bytes, seek_bytes, &reader);
    uint64_t seed = 1;
    for (int round = 0; round < 10; round++) {
        uint64_t at = 0;
        assert_int_equal(hufar_decoder_seek(decoder, next_random(&seed) % MIB, &at), HUFAR_OK);
        for (int reads = 0; reads < 4; reads++) {
            const void *bytes = NULL;
            size_t size = 0;
            assert_int_equal(hufar_decoder_read(decoder, &bytes, &size), HUFAR_OK);
            assert_true(size > 0 && memcmp(bytes, data + at, size) == 0);
            at += size;
        }
    }
    hufar_decoder_free(decoder);
    hufar_options_free(options);
    free(reader.input.data);
    free(data);
}

/* Returns its argument for success: cmocka's assertions belong to the main thread. */
static void *round_trip(void *options)
{
    const size_t size = MIB;
    uint8_t *data = make_data(size, DATA_TEXT, 2);
    uint8_t *buffer = malloc(2 * size);
    size_t compressed = 0;
    size_t restored = 0;
    const bool came_back =
        hufar_compress(buffer, size, &compressed, data, size, options) == HUFAR_OK &&
        hufar_decompress(buffer + size, size, &restored, buffer, compressed, options) == HUFAR_OK &&
        restored == size && memcmp(buffer + size, data, size) == 0;
    free(buffer);
    free(data);
    return came_back ? options : NULL;
}

static void share_options(hufar_options *options)
{
    pthread_t threads[3];
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, round_trip, options), 0);
    for (size_t i = 0; i < COUNT_OF(threads); i++) {
        void *result = NULL;
        pthread_join(threads[i], &result);
        assert_ptr_equal(result, options);
    }
    hufar_options_free(options);
}

/* In format 2 the threads also race to build the predefined codes. */
static void one_table_serves_many_threads(void **state)
{
    (void)state;
    share_options(make_options(HUFAR_LEVEL_DEFAULT, 2, train_table(DATA_TEXT, true)));
    share_options(make_full_options(HUFAR_LEVEL_DEFAULT, 2, train_table(DATA_TEXT, true)));
}

static void large_blocks_share_a_buffer_among_threads(void **state)
{
    (void)state;
    uint8_t *data = malloc(2 * SIZE);
    fill_structured(data, 2 * SIZE, STRUCTURED_KINDS - 1);
    hufar_options *options = make_full_options(HUFAR_LEVEL_FASTEST, 3, NULL);
    assert_in_range(round_trip_size(data, 2 * SIZE, options), 1, 2 * SIZE - 1);
    hufar_options_free(options);
    free(data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_start_only_for_large_input),
        cmocka_unit_test(failures_come_in_order_with_jobs_in_flight),
        cmocka_unit_test(threads_fill_a_buffer_to_its_last_byte_and_no_further),
        cmocka_unit_test(seeking_drops_jobs_in_flight),
        cmocka_unit_test(one_table_serves_many_threads),
        cmocka_unit_test(large_blocks_share_a_buffer_among_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
