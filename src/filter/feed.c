#include "filter/feed.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static la_int64_t seek_client(struct hfr_feed *feed, uint64_t offset, int whence)
{
    return feed->client->seeker(feed->archive, hfr_client_data(feed->client), (la_int64_t)offset,
                                whence);
}

/* Tries the seek callback, since there may be a pipe behind it. */
static void measure(struct hfr_feed *feed)
{
    const la_int64_t origin = feed->client->seeker ? seek_client(feed, 0, SEEK_CUR) : -1;
    const la_int64_t end = origin >= 0 ? seek_client(feed, 0, SEEK_END) : -1;
    if (end < 0)
        return;
    feed->can_seek = true;
    feed->must_seek = true;
    feed->origin = (uint64_t)origin;
    feed->size = end > origin ? (uint64_t)(end - origin) : 0;
}

static int catch_up(struct hfr_feed *feed)
{
    if (!feed->must_seek || feed->at_end)
        return ARCHIVE_OK;
    const uint64_t offset = feed->origin + feed->position;
    if (seek_client(feed, offset, SEEK_SET) != (la_int64_t)offset)
        return hfr_failure_from_archive(feed->failure, feed->archive, "the seek callback failed");
    feed->must_seek = false;
    return ARCHIVE_OK;
}

static int check_read(struct hfr_feed *feed, la_ssize_t count, size_t *size)
{
    if (count < 0)
        return hfr_failure_from_archive(feed->failure, feed->archive, "the read callback failed");
    feed->at_end = count == 0;
    *size = (size_t)count;
    return ARCHIVE_OK;
}

/* Refills `rest`, which is empty, and stays so at the end of the input. */
static int fetch(struct hfr_feed *feed)
{
    if (feed->at_end)
        return ARCHIVE_OK;
    if (catch_up(feed) != ARCHIVE_OK)
        return ARCHIVE_FATAL;
    const void *data = NULL;
    const la_ssize_t count =
        feed->client->reader(feed->archive, hfr_client_data(feed->client), &data);
    feed->rest.data = data;
    return check_read(feed, count, &feed->rest.size);
}

int hfr_feed_start(struct hfr_feed *feed, struct archive *archive, struct hfr_client *client,
                   struct hfr_failure *failure, bool *is_hufar)
{
    *feed = (struct hfr_feed){.archive = archive, .client = client, .failure = failure};
    feed->head.data = feed->head_bytes;
    measure(feed);

    /* Pieces shorter than the magic are copied to `head`, since the next fetch invalidates them. */
    size_t seen = 0;
    while (seen < HUFAR_MAGIC_SIZE && !feed->at_end) {
        feed->head.size = seen;
        feed->rest.size = 0;
        if (fetch(feed) != ARCHIVE_OK)
            return ARCHIVE_FATAL;
        for (size_t i = 0; i < feed->rest.size && seen < HUFAR_MAGIC_SIZE; i++)
            feed->head_bytes[seen++] = feed->rest.data[i];
    }
    *is_hufar = seen > 0 && memcmp(feed->head_bytes, HUFAR_MAGIC, seen) == 0;
    return ARCHIVE_OK;
}

static void advance(struct hfr_feed *feed, size_t count)
{
    feed->position += count;
    if (count > 0 && feed->size < feed->position) /* a file may grow while it is read */
        feed->size = feed->position;
}

static int take(struct hfr_feed *feed, size_t most, struct hfr_loan *loan)
{
    struct hfr_loan *held = feed->head.size > 0 ? &feed->head : &feed->rest;
    if (held->size == 0 && fetch(feed) != ARCHIVE_OK)
        return ARCHIVE_FATAL;
    *loan = (struct hfr_loan){held->data, held->size < most ? held->size : most};
    if (loan->size > 0) {
        held->data += loan->size;
        held->size -= loan->size;
        advance(feed, loan->size);
    }
    return ARCHIVE_OK;
}

int hfr_feed_lend(struct hfr_feed *feed, struct hfr_loan *loan)
{
    return take(feed, SIZE_MAX, loan);
}

static int read_without_copy(struct hfr_feed *feed, void *buffer, size_t capacity, size_t *size)
{
    if (catch_up(feed) != ARCHIVE_OK)
        return EIO;
    const la_ssize_t count =
        hfr_client_read_file_into(feed->archive, &feed->client->data.file, buffer, capacity);
    if (check_read(feed, count, size) != ARCHIVE_OK)
        return EIO;
    advance(feed, *size);
    return 0;
}

int hfr_feed_read(void *context, void *buffer, size_t capacity, size_t *size)
{
    struct hfr_feed *feed = context;
    const bool holds_bytes = feed->head.size > 0 || feed->rest.size > 0;
    if (feed->client->kind == HFR_CLIENT_FILE && !holds_bytes && !feed->at_end)
        return read_without_copy(feed, buffer, capacity, size);

    struct hfr_loan loan;
    if (take(feed, capacity, &loan) != ARCHIVE_OK)
        return EIO;
    if (loan.size > 0)
        memcpy(buffer, loan.data, loan.size);
    *size = loan.size;
    return 0;
}

int hfr_feed_seek(void *context, uint64_t offset)
{
    struct hfr_feed *feed = context;
    if (offset == feed->position)
        return 0;
    feed->position = offset;
    feed->head.size = 0;
    feed->rest.size = 0;
    feed->must_seek = true;
    feed->at_end = offset > feed->size; /* not every client can seek past its end */
    return 0;
}
