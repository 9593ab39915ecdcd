#include "support/indexes.h"

#include "base/endian.h"
#include "support/streams.h"
#include "tar/index_layout.h"

#include <stdlib.h>

void make_many_files(void)
{
    write_data_file("many.data", (size_t)2000 * 3000, DATA_TEXT, 1);
    assert_runs("mkdir many && split -d -a 4 -b 3000 many.data many/ && rm many.data");
}

/* The caller frees the decoder and file->data. */
static hufar_decoder *open_file(const char *path, struct bytes *file)
{
    file->data = read_file(path, &file->size);
    hufar_decoder *decoder = hufar_decoder_new(NULL);
    hufar_decoder_start_memory(decoder, file->data, file->size);
    return decoder;
}

/* A copy of the appendix's data, which is NULL if there is none. */
static struct bytes read_appendix(const char *path)
{
    struct bytes file;
    struct bytes copy = {0};
    const void *data = NULL;
    size_t size = 0;
    hufar_decoder *decoder = open_file(path, &file);
    assert_int_equal(hufar_decoder_load_appendix(decoder, file.size, &data, &size), HUFAR_OK);
    if (data)
        append_bytes(&copy, data, size);
    hufar_decoder_free(decoder);
    free(file.data);
    return copy;
}

bool has_appendix(const char *path)
{
    const struct bytes appendix = read_appendix(path);
    free(appendix.data);
    return appendix.size > 0;
}

/* Frees the index. */
static void write_with_index(const char *path, const char *content_path, struct bytes index)
{
    struct bytes file;
    struct bytes content = {0};
    hufar_decoder *decoder = open_file(content_path, &file);
    assert_int_equal(read_all(decoder, &content), HUFAR_OK);
    hufar_decoder_free(decoder);

    struct bytes forged = {0};
    hufar_encoder *encoder = hufar_encoder_new(NULL);
    assert_true(index.size > 0);
    hufar_encoder_start(encoder, append_bytes, &forged);
    hufar_encoder_write(encoder, content.data, content.size);
    assert_int_equal(hufar_encoder_finish_with_appendix(encoder, index.data, index.size), HUFAR_OK);
    write_file(path, forged.data, forged.size);
    hufar_encoder_free(encoder);
    free(forged.data);
    free(index.data);
    free(content.data);
    free(file.data);
}

void forge_index(const char *path, const char *content_path, const char *index_path)
{
    write_with_index(path, content_path, read_appendix(index_path));
}

void forge_records(const char *path, const char *content_path, const void *records, size_t size)
{
    hufar_options *options = make_full_options(HUFAR_LEVEL_DEFAULT, 1, NULL);
    const struct bytes page = compress_bytes(records, size, options);
    uint8_t header[HFR_INDEX_PAGE_HEADER_SIZE];
    hfr_store(header, page.size, sizeof header);
    struct bytes index = {0};
    append_bytes(&index, HFR_INDEX_TAG, HFR_INDEX_TAG_SIZE);
    append_bytes(&index, header, sizeof header);
    append_bytes(&index, page.data, page.size);
    write_with_index(path, content_path, index);
    free(page.data);
    hufar_options_free(options);
}
