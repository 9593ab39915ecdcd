#include "cli/huftar/read/decompress.h"

#include "cli/common/io.h"

bool decompressor_start(struct decompressor *decompressor, struct archive_entry *entry)
{
    const int status = archive_read_next_header2(decompressor->archive, entry);
    decompressor->at_end = status == ARCHIVE_EOF;
    decompressor->failed = status < ARCHIVE_WARN;
    return !decompressor->failed;
}

la_ssize_t decompressor_read(struct archive *archive, void *context, const void **data)
{
    struct decompressor *decompressor = context;
    (void)archive;

    decompressor->size = 0;
    if (!decompressor->at_end && !decompressor->failed) {
        int64_t offset;
        const int status =
            archive_read_data_block(decompressor->archive, data, &decompressor->size, &offset);
        decompressor->at_end = status == ARCHIVE_EOF;
        decompressor->failed = status < ARCHIVE_OK;
        decompressor->data = *data;
        decompressor->position += (int64_t)decompressor->size;
    }
    return decompressor->failed ? -1 : (la_ssize_t)decompressor->size;
}

/* Whether the last block holds anything but zeros after offset `used` of the stream. */
static bool block_has_more(const struct decompressor *decompressor, int64_t used)
{
    const uint64_t unused = (uint64_t)(decompressor->position - used);
    const size_t size = unused < decompressor->size ? (size_t)unused : decompressor->size;
    return size > 0 && !cli_is_all_zeros(decompressor->data + decompressor->size - size, size);
}

bool decompressor_finish(struct decompressor *decompressor, struct archive_entry *entry,
                         int64_t used, bool *has_more)
{
    const void *data = NULL;
    *has_more = false;
    do
        *has_more |= block_has_more(decompressor, used);
    while (decompressor_read(NULL, decompressor, &data) > 0);

    /* The hufar filter checks its end marker only if the reader has returned ARCHIVE_EOF. */
    if (!decompressor->failed && archive_format(decompressor->archive) == ARCHIVE_FORMAT_RAW)
        decompressor->failed =
            archive_read_next_header2(decompressor->archive, entry) != ARCHIVE_EOF;
    return !decompressor->failed;
}
