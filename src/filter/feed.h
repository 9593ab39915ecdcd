/* The input, as the decoder wants it. A client hands out buffers of its own choosing, while the
 * decoder asks for a given size. The feed keeps the remainder, peeks at the magic number without
 * consuming it, and counts offsets from where reading began.
 *
 * Functions that return int return ARCHIVE_OK or ARCHIVE_FATAL. */
#ifndef HFR_FILTER_FEED_H
#define HFR_FILTER_FEED_H

#include "filter/client.h"
#include "filter/failure.h"

/* Bytes that belong to the client or the decoder, and last until its next read. */
struct hfr_loan {
    const uint8_t *data;
    size_t size;
};

struct hfr_feed {
    struct archive *archive;
    struct hfr_client *client;
    struct hfr_failure *failure;

    uint64_t position; /* of the next byte to hand on */
    bool at_end;       /* the client said so, and is not asked twice */

    /* Taken from the client but not yet handed on: first `head`, then `rest`. */
    struct hfr_loan head, rest;
    uint8_t head_bytes[HUFAR_MAGIC_SIZE];

    bool can_seek;
    bool must_seek;  /* the client is not at `position` */
    uint64_t origin; /* the client's offset of position 0 */
    uint64_t size;   /* known if the client can seek */
};

/* Says whether the input begins like a hufar stream, even one that is cut inside its magic. */
int hfr_feed_start(struct hfr_feed *feed, struct archive *archive, struct hfr_client *client,
                   struct hfr_failure *failure, bool *is_hufar);

/* Lends the next bytes until the next lend or read: none at the end of the input. */
int hfr_feed_lend(struct hfr_feed *feed, struct hfr_loan *loan);

/* The decoder's callbacks; the context is a feed. The seek is put off until the next read, and
 * cannot fail. */
hufar_read_fn hfr_feed_read;
hufar_seek_fn hfr_feed_seek;

#endif
