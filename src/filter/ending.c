#include "filter/ending.h"

#include "filter/error_text.h"

/* More than any format pads by default: ISO 9660 adds the most, 300 KiB. */
#define PADDING_MAX ((uint64_t)1024 * 1024)

/* Whether the caller's last read may have run into the end of the input. Repeating that read is
 * then harmless: there is no input to wait for, and these formats keep no state that could break.
 */
static bool may_have_met_truncation(const struct hfr_reader *reader, struct archive *archive)
{
    const int format = archive_format(archive) & ARCHIVE_FORMAT_BASE_MASK;
    return reader->has_ended && (format == ARCHIVE_FORMAT_TAR || format == ARCHIVE_FORMAT_CPIO ||
                                 format == ARCHIVE_FORMAT_AR);
}

static bool reading_data_fails(struct archive *archive)
{
    const void *data = NULL;
    size_t size = 0;
    la_int64_t offset = 0;
    archive_clear_error(archive);
    return archive_read_data_block(archive, &data, &size, &offset) == ARCHIVE_FATAL;
}

enum hfr_stop hfr_ending_ask(const struct hfr_reader *reader, struct archive *archive)
{
    /* libarchive 3.6 does not enter the fatal state when an entry's data is cut short, and may
     * not even leave a message. Reading again shows whether that happened. */
    if (may_have_met_truncation(reader, archive) && reading_data_fails(archive)) {
        if (!hfr_error_says_wrong_state(archive))
            hfr_failure_from_archive(reader->feed.failure, archive, "the archive is truncated");
    } else {
        /* Only a new archive accepts this call, so it is rejected with the state's name. */
        archive_read_set_open_callback(archive, NULL);
    }
    if (hfr_error_says_at_end(archive))
        return HFR_STOP_AFTER_LAST_ENTRY;
    return hfr_error_says_before_end(archive) ? HFR_STOP_EARLY : HFR_STOP_UNKNOWN;
}

/* False if libarchive has left anything but padding unread in the bytes it was last given. */
static bool may_be_at_end(const struct hfr_reader *reader, struct archive *archive)
{
    if (archive_filter_count(archive) > 1)
        return true; /* an inner filter hides the padding */

    const uint64_t unread = hfr_reader_passed(reader) - (uint64_t)archive_filter_bytes(archive, -1);
    for (size_t i = 1; i <= unread && i <= reader->last.size; i++)
        if (reader->last.data[reader->last.size - i] != 0)
            return false;
    return true;
}

static void read_to_end(struct hfr_reader *reader)
{
    while (hfr_reader_read(reader) == ARCHIVE_OK && reader->last.size > 0)
        continue;
}

void hfr_ending_check(struct hfr_reader *reader, struct archive *archive, enum hfr_stop stop)
{
    const struct hfr_client *client = reader->feed.client;
    if (!reader->is_hufar) {
        /* Nothing to check, but drain a pipe, or its writer gets SIGPIPE on the padding. */
        if (stop == HFR_STOP_AFTER_LAST_ENTRY && client->kind == HFR_CLIENT_FILE &&
            client->data.file.is_pipe)
            read_to_end(reader);
        return;
    }

    if (reader->size != HUFAR_SIZE_UNKNOWN)
        return; /* the decoder has been to the end marker */
    if (stop == HFR_STOP_AFTER_LAST_ENTRY)
        read_to_end(reader);
    else if (stop == HFR_STOP_UNKNOWN && may_be_at_end(reader, archive))
        hfr_reader_skip(reader, PADDING_MAX);
}
