/* The writing side: libarchive's callbacks in front of an encoder. */
#include "filter/filter.h"
#include "tar/index_writer.h"

#include <errno.h>
#include <unistd.h>

static int write_to_client(void *context, const void *data, size_t size)
{
    struct hufar_filter *filter = context;
    struct hfr_client *client = &filter->client;
    for (const uint8_t *next = data; size > 0;) {
        const la_ssize_t count =
            client->writer(filter->archive, hfr_client_data(client), next, size);
        if (count <= 0 || (size_t)count > size) {
            filter->writer.client_failed = true;
            hfr_failure_from_archive(&filter->failure, filter->archive,
                                     "the write callback failed");
            return EIO;
        }
        next += count;
        size -= (size_t)count;
        filter->writer.written += (uint64_t)count;
    }
    return 0;
}

static void check_encoder(struct hufar_filter *filter, hufar_status status)
{
    if (status == HUFAR_ERROR_MEMORY)
        hfr_failure_out_of_memory(&filter->failure);
    else if (status != HUFAR_OK)
        hfr_failure_from_codec(&filter->failure, status,
                               hufar_encoder_error(filter->writer.encoder));
}

/* libarchive has no call that tells its state, but in the fatal one even this getter fails. */
static void check_not_fatal(struct hufar_filter *filter)
{
    if (archive_write_get_bytes_per_block(filter->archive) < 0)
        hfr_failure_from_archive(&filter->failure, filter->archive, "the archive was aborted");
}

/* Ends the stream, with its end marker only if nothing has failed, and lets go of the archive. */
static void end_stream(struct hufar_filter *filter)
{
    if (!hfr_failed(&filter->failure))
        check_encoder(filter,
                      hfr_index_writer_finish(filter->writer.index, filter->writer.encoder));
    filter->writer.used_table = hufar_encoder_used_table(filter->writer.encoder);
    hufar_encoder_free(filter->writer.encoder);
    filter->writer.encoder = NULL;
    hfr_index_writer_free(filter->writer.index);
    filter->writer.index = NULL;

    if (filter->writer.client_is_open) {
        /* No bytes at all would read as a valid, empty archive. */
        if (filter->writer.written == 0 && !filter->writer.client_failed)
            write_to_client(filter, HUFAR_MAGIC, HUFAR_MAGIC_SIZE);
        hfr_filter_close_client(filter, filter->archive);
    }
    filter->archive = NULL;
}

static int on_open(struct archive *archive, void *data)
{
    struct hufar_filter *filter = data;
    filter->writer.client_is_open = hfr_filter_open_client(filter, archive) == ARCHIVE_OK;
    return hfr_failure_report(&filter->failure, archive);
}

static la_ssize_t on_write(struct archive *archive, void *data, const void *buffer, size_t size)
{
    struct hufar_filter *filter = data;
    const int number = errno; /* the only sign of some of libarchive's own failures */
    if (filter->archive != archive)
        return ARCHIVE_FATAL; /* it was aborted, and is flushing as it is freed */
    if (!hfr_failed(&filter->failure))
        check_encoder(filter, hfr_index_writer_write(filter->writer.index, filter->writer.encoder,
                                                     buffer, size));
    if (hfr_failed(&filter->failure))
        return hfr_failure_report(&filter->failure, archive);
    filter->writer.taken += size;
    errno = number;
    return (la_ssize_t)size;
}

static int on_close(struct archive *archive, void *data)
{
    struct hufar_filter *filter = data;
    if (filter->archive != archive)
        return ARCHIVE_FATAL;
    check_not_fatal(filter);
    /* Closing begins by clearing the error, so this one means that the format or an inner filter
     * could not finish. */
    if (archive_error_string(archive))
        hfr_failure_from_archive(&filter->failure, archive, "");
    end_stream(filter);
    return hfr_failure_report(&filter->failure, archive);
}

/* An archive that is freed in the fatal state was never closed. One that was closed may be freed
 * long after the filter has moved on to another. */
static int on_free(struct archive *archive, void *data)
{
    struct hufar_filter *filter = data;
    if (filter->archive == archive) {
        hfr_failure_from_archive(&filter->failure, archive, "the archive was aborted");
        end_stream(filter);
    }
    hufar_filter_free(filter);
    return ARCHIVE_OK;
}

static void close_writing(struct hufar_filter *filter, bool abort)
{
    struct archive *archive = filter->archive;
    check_not_fatal(filter);
    if (abort)
        hfr_failure_set(&filter->failure, ECANCELED, "the archive was aborted");
    /* In the fatal state libarchive does not pad the open entry. Closing then writes nothing, but
     * up to 3.8.9 it releases buffers that archive_write_free() alone would leak. */
    if (hfr_failed(&filter->failure))
        archive_write_fail(archive);
    if (archive_write_close(archive) != ARCHIVE_OK)
        hfr_failure_from_archive(&filter->failure, archive, "cannot finish the archive");

    /* libarchive does not promise to run its callbacks when it closes in the fatal state. */
    if (filter->archive == archive) {
        hfr_failure_from_archive(&filter->failure, archive, "cannot finish the archive");
        end_stream(filter);
    }
}

static int start_encoder(struct hufar_filter *filter)
{
    const hufar_options *options = hfr_filter_load_options(filter);
    if (!options)
        return ARCHIVE_FATAL;
    if (filter->writes_index && !(filter->writer.index = hfr_index_writer_new()))
        return hfr_failure_out_of_memory(&filter->failure);
    filter->writer.encoder = hufar_encoder_new(options);
    if (!filter->writer.encoder) {
        hfr_index_writer_free(filter->writer.index);
        return hfr_failure_out_of_memory(&filter->failure);
    }
    hufar_encoder_start(filter->writer.encoder, write_to_client, filter);
    return ARCHIVE_OK;
}

static int attach(struct hufar_filter *filter, struct archive *archive)
{
    filter->archive = archive;
    filter->close = close_writing;
    filter->references++;
    if (archive_write_open2(archive, filter, on_open, on_write, on_close, on_free) >= ARCHIVE_WARN)
        return ARCHIVE_OK;

    hfr_failure_from_archive(&filter->failure, archive, "cannot open the archive");
    if (filter->archive && filter->writer.client_is_open)
        close_writing(filter, true); /* the format failed to start, and left all else open */
    else if (filter->archive)
        on_free(archive, filter); /* libarchive gave up before it knew of the callbacks */
    return ARCHIVE_FATAL;
}

static int open_writing(struct hufar_filter *filter, struct archive *archive,
                        struct hfr_client client)
{
    if (hfr_filter_reset(filter, archive, &client, true) != ARCHIVE_OK)
        return ARCHIVE_FATAL;

    /* Blocking would cost a copy and pad the data. The call also checks that the archive is new,
     * and the table is found next, all before a file is truncated. */
    if (archive_write_set_bytes_per_block(archive, 0) != ARCHIVE_OK)
        hfr_failure_from_archive(&filter->failure, archive, "the archive is not new");
    else if (!client.writer)
        hfr_failure_set(&filter->failure, EINVAL, "no write callback was given");
    else if (start_encoder(filter) == ARCHIVE_OK && attach(filter, archive) == ARCHIVE_OK)
        return ARCHIVE_OK;
    return hfr_failure_report(&filter->failure, archive);
}

int hufar_write_open_filename(struct hufar_filter *filter, struct archive *archive,
                              const char *filename)
{
    return open_writing(filter, archive, hfr_client_writing_file(filename, STDOUT_FILENO));
}

int hufar_write_open_fd(struct hufar_filter *filter, struct archive *archive, int fd)
{
    return open_writing(filter, archive, hfr_client_writing_file(NULL, fd));
}

int hufar_write_open_memory(struct hufar_filter *filter, struct archive *archive, void *buffer,
                            size_t capacity, size_t *used)
{
    return open_writing(filter, archive, hfr_client_writing_memory(buffer, capacity, used));
}

int hufar_write_open(struct hufar_filter *filter, struct archive *archive, void *client_data,
                     archive_open_callback *opener, archive_write_callback *writer,
                     archive_close_callback *closer)
{
    const struct hfr_client client = {
        .kind = HFR_CLIENT_CALLER,
        .opener = opener,
        .writer = writer,
        .closer = closer,
        .data.caller = client_data,
    };
    return open_writing(filter, archive, client);
}
