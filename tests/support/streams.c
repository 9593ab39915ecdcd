#include "support/streams.h"

#include <malloc.h>
#include <stdlib.h>
#include <string.h>

int append_bytes(void *bytes, const void *data, size_t size)
{
    struct bytes *to = bytes;
    if (!to->data || malloc_usable_size(to->data) <= to->size + size)
        to->data = realloc(to->data, 2 * to->size + size + 1);
    assert_non_null(to->data);
    if (size > 0)
        memcpy(to->data + to->size, data, size);
    to->size += size;
    return 0;
}

struct bytes compress_bytes(const void *data, size_t size, const hufar_options *options)
{
    const size_t capacity = hufar_compress_bound(size) + HUFAR_TABLE_FILE_MAX;
    struct bytes stream = {malloc(capacity), 0};
    assert_non_null(stream.data);
    assert_int_equal(hufar_compress(stream.data, capacity, &stream.size, data, size, options),
                     HUFAR_OK);
    stream.data = realloc(stream.data, stream.size);
    return stream;
}

hufar_table *train_table(enum data_kind kind, bool phrases)
{
    const size_t size = 96 * KIB;
    uint8_t *data = make_data(size, kind, 999);
    hufar_trainer *trainer = hufar_trainer_new();
    hufar_table *table = NULL;
    hufar_trainer_set_phrases(trainer, phrases);
    assert_int_equal(hufar_trainer_add(trainer, data, size), HUFAR_OK);
    assert_int_equal(hufar_trainer_build(trainer, NULL, &table), HUFAR_OK);
    hufar_trainer_free(trainer);
    free(data);
    return table;
}

hufar_options *make_options(int level, int threads, hufar_table *table)
{
    hufar_options *options = hufar_options_new();
    assert_int_equal(hufar_options_set_level(options, level), HUFAR_OK);
    assert_int_equal(hufar_options_set_threads(options, threads), HUFAR_OK);
    hufar_options_set_table(options, table);
    hufar_table_free(table);
    return options;
}

static const hufar_block *next_block(hufar_decoder *decoder)
{
    const hufar_block *block = NULL;
    assert_int_equal(hufar_decoder_next_block(decoder, &block), HUFAR_OK);
    return block;
}

size_t find_blocks(struct bytes stream, size_t offsets[], size_t capacity)
{
    hufar_decoder *decoder = hufar_decoder_new(NULL);
    hufar_decoder_start_memory(decoder, stream.data, stream.size);
    size_t count = 0;
    offsets[0] = 0;
    for (const hufar_block *block = NULL; (block = next_block(decoder)); count++) {
        assert_true(count + 1 < capacity);
        offsets[count + 1] = offsets[count] + hufar_block_compressed_size(block);
    }
    hufar_decoder_free(decoder);
    return count;
}

size_t bytes_coded_as(struct bytes stream, const char *coding)
{
    hufar_decoder *decoder = hufar_decoder_new(NULL);
    hufar_decoder_start_memory(decoder, stream.data, stream.size);
    size_t size = 0;
    for (const hufar_block *block = NULL; (block = next_block(decoder));)
        if (strcmp(hufar_block_coding(block), coding) == 0)
            size += hufar_block_original_size(block);
    hufar_decoder_free(decoder);
    return size;
}

int read_bytes(void *reader, void *buffer, size_t capacity, size_t *size)
{
    struct reader *from = reader;
    *size = from->offset < from->input.size ? from->input.size - (size_t)from->offset : 0;
    *size = *size < capacity ? *size : capacity;
    *size = *size < from->slice ? *size : from->slice;
    if (*size > 0)
        memcpy(buffer, from->input.data + from->offset, *size);
    from->offset += *size;
    from->bytes_read += *size;
    return 0;
}

int seek_bytes(void *reader, uint64_t offset)
{
    ((struct reader *)reader)->offset = offset;
    return 0;
}

hufar_status read_all(hufar_decoder *decoder, struct bytes *output)
{
    for (;;) {
        const void *data = NULL;
        size_t size = 0;
        const hufar_status status = hufar_decoder_read(decoder, &data, &size);
        append_bytes(output, data, size);
        if (status != HUFAR_OK || size == 0)
            return status;
    }
}

hufar_options *make_full_options(int level, int threads, hufar_table *table)
{
    hufar_options *options = make_options(level, threads, table);
    hufar_options_set_huffman_only(options, false);
    return options;
}

size_t round_trip_size(const void *data, size_t size, const hufar_options *options)
{
    const struct bytes stream = compress_bytes(data, size, options);
    uint8_t *decoded = malloc(size + 1);
    size_t written = 0;
    assert_int_equal(hufar_decompress(decoded, size, &written, stream.data, stream.size, options),
                     HUFAR_OK);
    assert_true(written == size && memcmp(decoded, data, size) == 0);
    free(decoded);
    free(stream.data);
    return stream.size;
}
