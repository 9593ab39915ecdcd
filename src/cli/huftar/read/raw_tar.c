#include "cli/huftar/read/raw_tar.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "tar/record.h"

void raw_tar_record(struct raw_tar *raw, archive_read_callback *read, void *context)
{
    *raw = (struct raw_tar){.read = read, .context = context, .finished_header = -1};
}

void raw_tar_release_header(struct raw_tar *raw, int64_t offset)
{
    raw->finished_header = offset;
}

/* The first offset that may still be asked for: the start of the header being read, or else the
 * first byte that libarchive has read ahead but not yet consumed. */
static int64_t first_needed(const struct raw_tar *raw, struct archive *archive)
{
    const int64_t header = archive_read_header_position(archive);
    const int64_t consumed = archive_filter_bytes(archive, 0);
    const bool in_header = header != raw->finished_header;
    return in_header && consumed - header <= HFR_TAR_HEADERS_MAX ? header : consumed;
}

/* Makes `saved` hold the last `needed` bytes up to the end of the block, or as many as are left. */
static bool save_tail(struct raw_tar *raw, size_t needed)
{
    const size_t from_block = needed < raw->block_size ? needed : raw->block_size;
    const size_t older = needed - from_block;
    const size_t kept = older < raw->saved_size ? older : raw->saved_size;
    if (kept + from_block > raw->saved_capacity) {
        const size_t capacity = 2 * (kept + from_block);
        char *saved = realloc(raw->saved, capacity);
        if (!saved)
            return false;
        raw->saved = saved;
        raw->saved_capacity = capacity;
    }
    if (kept > 0 && kept < raw->saved_size)
        memmove(raw->saved, raw->saved + raw->saved_size - kept, kept);
    if (from_block > 0)
        memcpy(raw->saved + kept, raw->block + raw->block_size - from_block, from_block);
    raw->saved_size = kept + from_block;
    return true;
}

la_ssize_t raw_tar_callback(struct archive *archive, void *context, const void **data)
{
    struct raw_tar *raw = context;
    const int64_t block_end = raw->block_start + (int64_t)raw->block_size;
    const int64_t needed = block_end - first_needed(raw, archive);
    if (raw->block_size > 0 && !save_tail(raw, needed > 0 ? (size_t)needed : 0)) {
        archive_set_error(archive, ENOMEM, "cannot keep a header");
        return -1;
    }

    const la_ssize_t size = raw->read(archive, raw->context, data);
    raw->block = size > 0 ? *data : NULL;
    raw->block_size = size > 0 ? (size_t)size : 0;
    raw->block_start = block_end;
    return size;
}

static ssize_t read_recorded(const struct raw_tar *raw, int64_t offset, char *buffer, size_t size)
{
    const int64_t saved_start = raw->block_start - (int64_t)raw->saved_size;
    const int64_t available = raw->block_start + (int64_t)raw->block_size - offset;
    if (offset < saved_start || available < 0)
        return -1;
    if (size > (size_t)available)
        size = (size_t)available;

    size_t copied = 0;
    if (offset < raw->block_start) {
        const size_t before_block = (size_t)(raw->block_start - offset);
        copied = size < before_block ? size : before_block;
        memcpy(buffer, raw->saved + (offset - saved_start), copied);
    }
    if (copied < size)
        memcpy(buffer + copied, raw->block + (offset + (int64_t)copied - raw->block_start),
               size - copied);
    return (ssize_t)size;
}

void raw_tar_use_file(struct raw_tar *raw, const struct input *input,
                      const struct cli_codec_settings *settings)
{
    *raw = (struct raw_tar){.input = input, .settings = settings};
}

static bool lend_decoded(struct raw_tar *raw, int64_t offset, const void **data, size_t *size)
{
    if (!raw->file.decoder) {
        struct cli_codec_settings settings = *raw->settings;
        settings.threads = 1; /* headers are too small to share out */
        stream_file_close(&raw->file);
        if (!stream_file_open(&raw->file, raw->input, &settings))
            return false;
    }
    return stream_file_lend(&raw->file, (uint64_t)offset, data, size);
}

static ssize_t read_decoded(struct raw_tar *raw, int64_t offset, char *buffer, size_t size)
{
    size_t copied = 0;
    while (copied < size) {
        const void *data;
        size_t available;
        if (!lend_decoded(raw, offset + (int64_t)copied, &data, &available))
            return -1;
        if (available == 0)
            break;
        const size_t step = size - copied < available ? size - copied : available;
        memcpy(buffer + copied, data, step);
        copied += step;
    }
    return (ssize_t)copied;
}

ssize_t raw_tar_read(struct raw_tar *raw, int64_t offset, void *buffer, size_t size)
{
    if (!raw->input)
        return read_recorded(raw, offset, buffer, size);
    return raw->settings ? read_decoded(raw, offset, buffer, size)
                         : input_read_at(raw->input, (uint64_t)offset, buffer, size);
}

const char *raw_tar_error(const struct raw_tar *raw)
{
    return raw->file.decoder ? hufar_decoder_error(raw->file.decoder) : strerror(errno);
}

void raw_tar_free(struct raw_tar *raw)
{
    free(raw->saved);
    stream_file_close(&raw->file);
}
