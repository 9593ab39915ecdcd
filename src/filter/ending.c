#include "filter/ending.h"

#include <string.h>

/* More than any format pads by default: ISO 9660 adds the most, 300 KiB. */
#define PADDING_MAX ((uint64_t)1024 * 1024)

/* The one place where libarchive shows its state is the complaint about a call made in the wrong
 * one. Should the wording ever change, the answer is merely "unknown". */
enum hfr_stop hfr_ending_ask(struct archive *archive)
{
    archive_read_set_open_callback(archive, NULL);
    const char *complaint = archive_error_string(archive);
    if (!complaint)
        return HFR_STOP_UNKNOWN;
    if (strstr(complaint, "state 'eof'"))
        return HFR_STOP_AFTER_LAST_ENTRY;
    if (strstr(complaint, "state 'header'") || strstr(complaint, "state 'data'"))
        return HFR_STOP_EARLY;
    return HFR_STOP_UNKNOWN;
}

/* False if libarchive has left anything but padding unread in the bytes it was last given. */
static bool may_be_at_end(const struct hfr_reader *reader, struct archive *archive)
{
    if (archive_filter_count(archive) > 1)
        return true; /* an inner filter hides the padding */

    const uint64_t unread = reader->position - (uint64_t)archive_filter_bytes(archive, -1);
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
        /* Nothing to check, but the writer of a pipe would die on its last padding. */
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
