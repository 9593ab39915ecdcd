/* The bytes that libarchive reads: a hufar stream decoded, or anything else as it is. A seek only
 * sets `position`, and the decoder follows at the next read, since libarchive often seeks several
 * times before it reads.
 *
 * Functions that return int return ARCHIVE_OK or ARCHIVE_FATAL. */
#ifndef HFR_FILTER_READER_H
#define HFR_FILTER_READER_H

#include "filter/feed.h"

struct hfr_reader {
    struct hfr_feed feed;
    bool is_hufar;
    bool is_broken;       /* a read or a skip failed, and so will every later one */
    bool has_ended;       /* the last read gave no bytes */
    uint64_t origin;      /* of the first byte for libarchive: 0, unless opened at a member */
    uint64_t position;    /* of the next byte for libarchive */
    struct hfr_loan last; /* the bytes just before `position`, if they are still in memory */

    hufar_decoder *decoder;
    uint64_t decoder_position; /* follows `position` at the next read */
    bool must_restart;         /* the decoder failed on its way to the end, or on the appendix */
    uint64_t size;             /* HUFAR_SIZE_UNKNOWN until the decoder has been to the end */
};

/* The position as libarchive counts it. */
static inline uint64_t hfr_reader_passed(const struct hfr_reader *reader)
{
    return reader->position - reader->origin;
}

/* Looks at the first bytes of a client that is open. */
int hfr_reader_start(struct hfr_reader *reader, struct archive *archive, struct hfr_client *client,
                     const hufar_options *options, struct hfr_failure *failure);
void hfr_reader_release(struct hfr_reader *reader);

/* Lends the next bytes in reader->last until the next read: none at the end. */
int hfr_reader_read(struct hfr_reader *reader);
/* Returns how far it went, which is never past the end, and 0 on failure. */
uint64_t hfr_reader_skip(struct hfr_reader *reader, uint64_t count);

/* These two need a feed that can seek. After a failure, reading goes on where it was. */
int hfr_reader_size(struct hfr_reader *reader, uint64_t *size);
/* `position` is at most the size. */
void hfr_reader_seek(struct hfr_reader *reader, uint64_t position);

#endif
