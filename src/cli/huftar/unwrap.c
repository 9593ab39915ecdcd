#include "cli/huftar/unwrap.h"

#include "cli/common/io.h"

bool unwrapper_start(struct unwrapper *unwrapper, struct archive_entry *entry)
{
    const int status = archive_read_next_header2(unwrapper->archive, entry);
    unwrapper->at_end = status == ARCHIVE_EOF;
    unwrapper->failed = status < ARCHIVE_WARN;
    return !unwrapper->failed;
}

la_ssize_t unwrapper_read(struct archive *archive, void *context, const void **data)
{
    struct unwrapper *unwrapper = context;
    (void)archive;

    unwrapper->size = 0;
    if (!unwrapper->at_end && !unwrapper->failed) {
        int64_t offset;
        const int status =
            archive_read_data_block(unwrapper->archive, data, &unwrapper->size, &offset);
        unwrapper->at_end = status == ARCHIVE_EOF;
        unwrapper->failed = status < ARCHIVE_OK;
        unwrapper->data = *data;
        unwrapper->position += (int64_t)unwrapper->size;
    }
    return unwrapper->failed ? -1 : (la_ssize_t)unwrapper->size;
}

/* Whether the last block holds anything but zeros past the first `used` bytes of all. */
static bool block_has_more(const struct unwrapper *unwrapper, int64_t used)
{
    const uint64_t unused = (uint64_t)(unwrapper->position - used);
    const size_t size = unused < unwrapper->size ? (size_t)unused : unwrapper->size;
    return size > 0 && !cli_is_all_zeros(unwrapper->data + unwrapper->size - size, size);
}

bool unwrapper_finish(struct unwrapper *unwrapper, struct archive_entry *entry, int64_t used,
                      bool *has_more)
{
    const void *data = NULL;
    *has_more = false;
    do
        *has_more |= block_has_more(unwrapper, used);
    while (unwrapper_read(NULL, unwrapper, &data) > 0);

    /* hufar's filter checks its own end only for a reader that has been told of the last member. */
    if (!unwrapper->failed && archive_format(unwrapper->archive) == ARCHIVE_FORMAT_RAW)
        unwrapper->failed = archive_read_next_header2(unwrapper->archive, entry) != ARCHIVE_EOF;
    return !unwrapper->failed;
}
