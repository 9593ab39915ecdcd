#include "cli/huftar/read/stream_file.h"

#include <errno.h>

#include "cli/common/message.h"

static int read_file(void *context, void *buffer, size_t capacity, size_t *size)
{
    struct stream_file *file = context;
    const ssize_t count = input_read_at(file->input, file->offset, buffer, capacity);
    *size = count > 0 ? (size_t)count : 0;
    file->offset += *size;
    return count < 0 ? errno : 0;
}

static int seek_file(void *context, uint64_t offset)
{
    struct stream_file *file = context;
    file->offset = offset;
    return 0;
}

bool stream_file_open(struct stream_file *file, const struct input *input,
                      const struct cli_codec_settings *settings)
{
    *file = (struct stream_file){.input = input};
    if (!cli_codec_open(&file->codec, settings, false))
        return false;
    file->decoder = hufar_decoder_new(file->codec.options);
    if (!file->decoder)
        return cli_memory_error();
    hufar_decoder_start(file->decoder, read_file, seek_file, file);
    return true;
}

void stream_file_close(struct stream_file *file)
{
    hufar_decoder_free(file->decoder);
    cli_codec_close(&file->codec);
    *file = (struct stream_file){0};
}

/* Does not seek without need: only sequential reading makes the decoder's threads work ahead. */
static bool decode_at(struct stream_file *file, uint64_t position)
{
    const void *data = NULL;
    file->block_size = 0;
    if ((position != file->block_end &&
         hufar_decoder_seek(file->decoder, position, &file->block_end) != HUFAR_OK) ||
        hufar_decoder_read(file->decoder, &data, &file->block_size) != HUFAR_OK)
        return false;
    file->block = data;
    file->block_end += file->block_size;
    return true;
}

bool stream_file_lend(void *context, uint64_t position, const void **data, size_t *size)
{
    struct stream_file *file = context;
    if ((position >= file->block_end || file->block_end - position > file->block_size) &&
        !decode_at(file, position))
        return false;
    *size = file->block_size > 0 ? (size_t)(file->block_end - position) : 0;
    *data = *size > 0 ? file->block + file->block_size - *size : NULL;
    return true;
}

bool stream_file_report(const struct stream_file *file)
{
    return cli_error("%s: %s", file->input->name, hufar_decoder_error(file->decoder));
}
