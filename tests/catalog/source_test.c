/* The catalog as encoders and decoders use it. */
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "catalog/fixture.h"

#define SIZE (2 * KIB)

struct stream {
    uint8_t original[SIZE];
    uint8_t data[2 * SIZE];
    size_t size;
    uint64_t table_id;
};

/* `name` may be "auto". */
static void compress_with(struct stream *stream, hufar_catalog *catalog, const char *name,
                          enum data_kind kind)
{
    hufar_options *options = hufar_options_new();
    hufar_table *table = NULL;
    if (strcmp(name, "auto") != 0)
        assert_ok(hufar_catalog_find(catalog, name, &table));
    hufar_options_set_table(options, table);
    hufar_options_set_catalog(options, catalog);
    hufar_options_set_auto_table(options, true);
    fill_data(stream->original, SIZE, kind, 2);
    assert_ok(hufar_compress(stream->data, sizeof stream->data, &stream->size, stream->original,
                             SIZE, options));
    hufar_table_free(table);
    hufar_options_free(options);

    const hufar_block *block = NULL;
    hufar_decoder *decoder = hufar_decoder_new(NULL);
    hufar_decoder_start_memory(decoder, stream->data, stream->size);
    assert_ok(hufar_decoder_next_block(decoder, &block));
    stream->table_id = hufar_block_table_id(block);
    hufar_decoder_free(decoder);
}

static uint64_t pick(hufar_catalog *catalog, enum data_kind kind)
{
    struct stream stream;
    compress_with(&stream, catalog, "auto", kind);
    return stream.table_id;
}

/* With a catalog object of its own, which has no table cached. Gives the decoder's message. */
static const char *decode(const struct stream *stream, hufar_status expected)
{
    static char message[8192];
    hufar_catalog *catalog = hufar_catalog_new(NULL);
    hufar_options *options = hufar_options_new();
    hufar_options_set_catalog(options, catalog);
    hufar_decoder *decoder = hufar_decoder_new(options);
    const void *data = NULL;
    size_t size = 0;
    hufar_decoder_start_memory(decoder, stream->data, stream->size);
    assert_int_equal(hufar_decoder_read(decoder, &data, &size), expected);
    if (expected == HUFAR_OK) {
        assert_int_equal(size, SIZE);
        assert_memory_equal(data, stream->original, SIZE);
    }
    snprintf(message, sizeof message, "%s", hufar_decoder_error(decoder));
    hufar_decoder_free(decoder);
    hufar_options_free(options);
    hufar_catalog_free(catalog);
    return message;
}

static void a_missing_table_says_how_to_mend_it(void **state)
{
    struct stream stream;
    const uint64_t id = store_data(*state, "text", DATA_TEXT, false);
    compress_with(&stream, *state, "text", DATA_TEXT);
    decode(&stream, HUFAR_OK);

    assert_runs("rm \"$HUFAR_CATALOG\"");
    const char *message = decode(&stream, HUFAR_ERROR_NO_TABLE);
    assert_contains(message, hex(id));
    assert_contains(message, hufar_catalog_path(*state));
    assert_contains(message, "huftab import");
    assert_false(file_exists(hufar_catalog_path(*state)));
}

static void another_table_under_the_identity_is_caught(void **state)
{
    struct stream stream;
    store_data(*state, "text", DATA_TEXT, false);
    compress_with(&stream, *state, "text", DATA_TEXT);
    sql(hufar_catalog_path(*state),
        "UPDATE contents SET file = (SELECT file FROM contents WHERE table_id = %Q)",
        hex(store_text(*state, "other", "x")));
    assert_contains(decode(&stream, HUFAR_ERROR_DAMAGED), "a different table");
}

static void auto_picks_the_best_table_in_use(void **state)
{
    for (char name[] = "a"; name[0] <= 'p'; name[0]++)
        store_text(*state, name, name);
    const uint64_t bytes = store_data(*state, "bytes", DATA_TEXT, false);
    const uint64_t phrases = store_data(*state, "phrases", DATA_TEXT, true);
    assert_int_not_equal(bytes, phrases);
    assert_int_equal(pick(*state, DATA_TEXT), phrases);

    assert_ok(hufar_catalog_retire(*state, "phrases"));
    assert_int_equal(pick(*state, DATA_TEXT), bytes);
    store_text(*state, "bytes", "a newer version");
    assert_int_equal(pick(*state, DATA_TEXT), 0);
}

static void auto_picks_none_when_none_helps(void **state)
{
    assert_int_equal(pick(NULL, DATA_TEXT), 0);
    assert_int_equal(pick(*state, DATA_TEXT), 0);
    assert_false(file_exists(hufar_catalog_path(*state)));
    store_data(*state, "text", DATA_TEXT, true);
    assert_int_equal(pick(*state, DATA_RANDOM), 0);
    assert_int_equal(pick(*state, DATA_ZEROS), 0);
}

/* One more "e" among billions gives another identity, but the same code. */
static void auto_settles_a_tie_by_identity(void **state)
{
    uint8_t data[SIZE];
    uint64_t counts[256] = {0};
    fill_data(data, SIZE, DATA_TEXT, 2);
    for (size_t i = 0; i < SIZE; i++)
        counts[data[i]] += (1ULL << 32) + i;
    hufar_trainer *trainer = hufar_trainer_new();
    assert_ok(hufar_trainer_add_counts(trainer, counts));

    uint64_t lowest = UINT64_MAX;
    for (char name[] = "a"; name[0] <= 'f'; name[0]++) {
        hufar_table *table = NULL;
        assert_ok(hufar_trainer_add(trainer, "e", 1));
        assert_ok(hufar_trainer_build(trainer, NULL, &table));
        assert_ok(hufar_catalog_store(*state, name, table));
        if (hufar_table_id(table) < lowest)
            lowest = hufar_table_id(table);
        hufar_table_free(table);
        assert_int_equal(pick(*state, DATA_TEXT), lowest);
    }
    hufar_trainer_free(trainer);
}

/* More than the cache holds. */
static struct stream streams[12];

static void *decode_all(void *options)
{
    for (size_t i = 0; i < 4 * COUNT_OF(streams); i++) {
        const struct stream *stream = &streams[i % COUNT_OF(streams)];
        uint8_t output[SIZE];
        size_t size = 0;
        if (hufar_decompress(output, SIZE, &size, stream->data, stream->size, options) !=
                HUFAR_OK ||
            memcmp(output, stream->original, SIZE) != 0)
            return NULL;
    }
    return options;
}

static void threads_share_one_catalog(void **state)
{
    store_data(*state, "text", DATA_TEXT, false);
    hufar_trainer *trainer = trainer_of("e", 1, false);
    for (size_t i = 0; i < COUNT_OF(streams); i++) {
        hufar_table *table = NULL;
        assert_ok(hufar_catalog_add(*state, "text", trainer, &table));
        hufar_table_free(table);
        compress_with(&streams[i], *state, "text", DATA_TEXT);
    }
    hufar_trainer_free(trainer);

    hufar_options *options = hufar_options_new();
    hufar_options_set_catalog(options, *state);
    pthread_t threads[4];
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, decode_all, options), 0);
    for (size_t i = 0; i < COUNT_OF(threads); i++) {
        void *result = NULL;
        assert_int_equal(pthread_join(threads[i], &result), 0);
        assert_non_null(result);
    }

    /* The table used last is not loaded again. */
    const struct stream *last = &streams[COUNT_OF(streams) - 1];
    uint8_t output[SIZE];
    size_t size = 0;
    assert_runs("rm \"$HUFAR_CATALOG\"");
    assert_ok(hufar_decompress(output, SIZE, &size, last->data, last->size, options));
    decode(last, HUFAR_ERROR_NO_TABLE);
    hufar_options_free(options);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        catalog_test(a_missing_table_says_how_to_mend_it),
        catalog_test(another_table_under_the_identity_is_caught),
        catalog_test(auto_picks_the_best_table_in_use),
        catalog_test(auto_picks_none_when_none_helps),
        catalog_test(auto_settles_a_tie_by_identity),
        catalog_test(threads_share_one_catalog),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
