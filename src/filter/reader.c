#include "filter/reader.h"

static void start_decoder(struct hfr_reader *reader)
{
    struct hfr_feed *feed = &reader->feed;
    if (feed->client->kind == HFR_CLIENT_MEMORY) {
        const struct hfr_client_memory *memory = &feed->client->data.memory;
        hufar_decoder_start_memory(reader->decoder, memory->source, memory->size);
        hfr_feed_seek(feed, memory->size);
    } else {
        hfr_feed_seek(feed, 0);
        hufar_decoder_start(reader->decoder, hfr_feed_read, feed->can_seek ? hfr_feed_seek : NULL,
                            feed);
    }
    reader->decoder_position = 0;
    reader->must_restart = false;
}

int hfr_reader_start(struct hfr_reader *reader, struct archive *archive, struct hfr_client *client,
                     const hufar_options *options, struct hfr_failure *failure)
{
    *reader = (struct hfr_reader){.size = HUFAR_SIZE_UNKNOWN};
    if (hfr_feed_start(&reader->feed, archive, client, failure, &reader->is_hufar) != ARCHIVE_OK)
        return ARCHIVE_FATAL;
    if (!reader->is_hufar)
        return ARCHIVE_OK;

    reader->decoder = hufar_decoder_new(options);
    if (!reader->decoder)
        return hfr_failure_out_of_memory(failure);
    start_decoder(reader);
    return ARCHIVE_OK;
}

void hfr_reader_release(struct hfr_reader *reader)
{
    hufar_decoder_free(reader->decoder);
    reader->decoder = NULL;
}

static int check_decoder(struct hfr_reader *reader, hufar_status status)
{
    if (status == HUFAR_OK)
        return ARCHIVE_OK;
    return hfr_failure_from_codec(reader->feed.failure, status,
                                  hufar_decoder_error(reader->decoder));
}

static int move_decoder(struct hfr_reader *reader, uint64_t position)
{
    if (reader->must_restart)
        start_decoder(reader);
    if (position == reader->decoder_position)
        return ARCHIVE_OK;
    return check_decoder(reader,
                         hufar_decoder_seek(reader->decoder, position, &reader->decoder_position));
}

static int decode(struct hfr_reader *reader, struct hfr_loan *loan)
{
    if (move_decoder(reader, reader->position) != ARCHIVE_OK)
        return ARCHIVE_FATAL;
    const void *data = NULL;
    size_t size = 0;
    if (check_decoder(reader, hufar_decoder_read(reader->decoder, &data, &size)) != ARCHIVE_OK)
        return ARCHIVE_FATAL;
    *loan = (struct hfr_loan){data, size};
    reader->decoder_position += size;
    if (size == 0)
        reader->size = reader->decoder_position;
    return ARCHIVE_OK;
}

int hfr_reader_read(struct hfr_reader *reader)
{
    reader->last.size = 0;
    if (reader->is_broken)
        return ARCHIVE_FATAL;
    const int result = reader->is_hufar ? decode(reader, &reader->last)
                                        : hfr_feed_lend(&reader->feed, &reader->last);
    reader->is_broken = result != ARCHIVE_OK;
    reader->has_ended = reader->last.size == 0;
    reader->position += reader->last.size;
    return result;
}

uint64_t hfr_reader_skip(struct hfr_reader *reader, uint64_t count)
{
    const uint64_t start = reader->position;
    if (reader->is_broken)
        return 0;

    if (reader->is_hufar) {
        /* Even on a pipe, where the blocks must be read, they need not be decoded. */
        reader->is_broken = move_decoder(reader, start + count) != ARCHIVE_OK;
        if (!reader->is_broken)
            hfr_reader_seek(reader, reader->decoder_position);
    } else if (reader->feed.can_seek) {
        const uint64_t left = reader->feed.size - start;
        hfr_reader_seek(reader, start + (count < left ? count : left));
    }
    return reader->position - start;
}

int hfr_reader_size(struct hfr_reader *reader, uint64_t *size)
{
    if (reader->is_broken)
        return ARCHIVE_FATAL;
    if (reader->is_hufar && reader->size == HUFAR_SIZE_UNKNOWN) {
        if (reader->must_restart || move_decoder(reader, UINT64_MAX) != ARCHIVE_OK) {
            /* The failure stands, but the entries before it can still be read. Restarting now
             * would invalidate bytes that libarchive still holds. */
            reader->must_restart = true;
            return ARCHIVE_FATAL;
        }
        reader->size = reader->decoder_position;
    }
    *size = reader->is_hufar ? reader->size : reader->feed.size;
    return ARCHIVE_OK;
}

void hfr_reader_seek(struct hfr_reader *reader, uint64_t position)
{
    reader->position = position;
    reader->last.size = 0;
    if (!reader->is_hufar)
        hfr_feed_seek(&reader->feed, position);
}
