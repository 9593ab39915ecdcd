/* The reading side: libarchive's callbacks in front of a reader. */
#include "filter/filter.h"
#include "filter/open_member.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

static la_ssize_t on_read(struct archive *archive, void *data, const void **buffer)
{
    struct hufar_filter *filter = data;
    if (hfr_reader_read(&filter->reader) != ARCHIVE_OK)
        return hfr_failure_report(&filter->failure, archive);
    *buffer = filter->reader.last.data;
    return (la_ssize_t)filter->reader.last.size;
}

/* libarchive would take an error code for a count, so a failure waits for the next read. */
static la_int64_t on_skip(struct archive *archive, void *data, la_int64_t count)
{
    (void)archive;
    struct hufar_filter *filter = data;
    return count > 0 ? (la_int64_t)hfr_reader_skip(&filter->reader, (uint64_t)count) : 0;
}

static la_int64_t on_seek(struct archive *archive, void *data, la_int64_t offset, int whence)
{
    struct hufar_filter *filter = data;
    uint64_t size = 0;
    if (hfr_reader_size(&filter->reader, &size) != ARCHIVE_OK)
        return hfr_failure_report(&filter->failure, archive);

    uint64_t position = (uint64_t)offset; /* a negative one wraps, and comes back if in range */
    if (whence != SEEK_SET)
        position += whence == SEEK_END ? size : filter->reader.position;
    if (position > size) {
        archive_set_error(archive, EINVAL, "cannot seek outside the archive");
        return ARCHIVE_FATAL;
    }
    hfr_reader_seek(&filter->reader, position);
    return (la_int64_t)position;
}

/* libarchive has no call that tells its state, but in the fatal one even this getter fails. */
static void check_not_fatal(struct hufar_filter *filter)
{
    if (archive_read_header_position(filter->archive) < 0)
        hfr_failure_from_archive(&filter->failure, filter->archive, "cannot read the archive");
}

/* There is no free callback for reading: this one runs once, on close, free or a failed open. */
static int on_close(struct archive *archive, void *data)
{
    struct hufar_filter *filter = data;
    check_not_fatal(filter);
    if (!hfr_failed(&filter->failure))
        hfr_ending_check(&filter->reader, archive, filter->stop);
    hfr_reader_release(&filter->reader);
    hfr_filter_close_client(filter, archive);

    const int result = hfr_failure_report(&filter->failure, archive);
    filter->archive = NULL;
    hufar_filter_free(filter);
    return result;
}

static void close_reading(struct hufar_filter *filter, bool abort)
{
    struct archive *archive = filter->archive;
    check_not_fatal(filter);
    filter->stop = abort ? HFR_STOP_EARLY : hfr_ending_ask(&filter->reader, archive);
    if (archive_read_close(archive) < ARCHIVE_WARN)
        hfr_failure_from_archive(&filter->failure, archive, "cannot close the archive");
}

static int start_reader(struct hufar_filter *filter, struct archive *archive)
{
    const hufar_options *options = hfr_filter_load_options(filter);
    if (!options)
        return ARCHIVE_FATAL;

    int result = hfr_filter_open_client(filter, archive);
    if (result == ARCHIVE_OK)
        result =
            hfr_reader_start(&filter->reader, archive, &filter->client, options, &filter->failure);
    if (result == ARCHIVE_OK && filter->member)
        result = hfr_open_member(&filter->reader, filter->member);
    if (result !=
        ARCHIVE_OK) { /* as in libarchive, a reader's closer follows a failed opener too */
        hfr_reader_release(&filter->reader);
        hfr_filter_close_client(filter, archive);
    }
    return result;
}

static int attach(struct hufar_filter *filter, struct archive *archive)
{
    filter->archive = archive;
    filter->close = close_reading;
    filter->stop = HFR_STOP_EARLY;
    filter->references++;

    archive_read_set_read_callback(archive, on_read);
    archive_read_set_skip_callback(archive, on_skip);
    /* What begins at a member is a tar, which needs no seeking. */
    const bool seeks = filter->reader.feed.can_seek && !filter->member;
    archive_read_set_seek_callback(archive, seeks ? on_seek : NULL);
    archive_read_set_close_callback(archive, on_close);
    if (archive_read_set_callback_data(archive, filter) == ARCHIVE_OK &&
        archive_read_open1(archive) >= ARCHIVE_WARN) {
        filter->stop = HFR_STOP_UNKNOWN;
        return ARCHIVE_OK;
    }

    /* libarchive is silent in several places where the input runs out. */
    hfr_failure_from_archive(&filter->failure, archive,
                             "cannot open the archive: it seems to be truncated");

    /* A failed open may have run the closer, left it for later, or forgotten it. */
    if (filter->archive)
        archive_read_close(archive);
    if (filter->archive)
        on_close(archive, filter);
    return ARCHIVE_FATAL;
}

static int open_reading(struct hufar_filter *filter, struct archive *archive,
                        struct hfr_client client)
{
    if (hfr_filter_reset(filter, archive, &client, false) != ARCHIVE_OK)
        return ARCHIVE_FATAL;

    /* The client is opened here, not by libarchive, to know in time whether it can seek. */
    if (archive_read_set_open_callback(archive, NULL) != ARCHIVE_OK)
        hfr_failure_from_archive(&filter->failure, archive, "the archive is not new");
    else if (!client.reader)
        hfr_failure_set(&filter->failure, EINVAL, "no read callback was given");
    else if (start_reader(filter, archive) == ARCHIVE_OK && attach(filter, archive) == ARCHIVE_OK)
        return ARCHIVE_OK;
    return hfr_failure_report(&filter->failure, archive);
}

int hufar_read_open_filename(struct hufar_filter *filter, struct archive *archive,
                             const char *filename)
{
    return open_reading(filter, archive, hfr_client_reading_file(filename, STDIN_FILENO));
}

int hufar_read_open_fd(struct hufar_filter *filter, struct archive *archive, int fd)
{
    return open_reading(filter, archive, hfr_client_reading_file(NULL, fd));
}

int hufar_read_open_memory(struct hufar_filter *filter, struct archive *archive, const void *buffer,
                           size_t size)
{
    return open_reading(filter, archive, hfr_client_reading_memory(buffer, size));
}

int hufar_read_open(struct hufar_filter *filter, struct archive *archive, void *client_data,
                    archive_open_callback *opener, archive_read_callback *reader,
                    archive_seek_callback *seeker, archive_close_callback *closer)
{
    const struct hfr_client client = {
        .kind = HFR_CLIENT_CALLER,
        .opener = opener,
        .reader = reader,
        .seeker = seeker,
        .closer = closer,
        .data.caller = client_data,
    };
    return open_reading(filter, archive, client);
}
