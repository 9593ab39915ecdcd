/* Follows the headers of a series of streams, and checks that each block belongs where it is.
 * It never looks inside a payload. */
#ifndef HFR_STREAM_SCANNER_H
#define HFR_STREAM_SCANNER_H

#include "stream/headers.h"
#include "stream/source.h"

enum hfr_place {
    HFR_BETWEEN_STREAMS,
    HFR_AT_FIRST_BLOCK,
    HFR_AT_LATER_BLOCK,
    HFR_AT_END,
};

/* The state needed to resume scanning at a header. An offset counts compressed bytes, and a
 * position counts original bytes, both from the start of the first stream. */
struct hfr_cursor {
    enum hfr_place place;
    uint64_t offset; /* of the next header */
    uint64_t position;
    uint64_t stream_offset; /* where the current stream begins */
    uint64_t stream_position;
    unsigned format;   /* of the stream; the latest if its header is lost; 0 if that is unread */
    uint64_t table_id; /* 0 for none */
    bool has_embedded_table;
    uint32_t link;       /* that the next long header must have */
    bool link_is_lost;   /* after salvage: the header before is gone */
    bool header_is_lost; /* after salvage: the stream's header may be gone, or wrong */
};

struct hufar_block {
    struct hfr_block_header header;
    uint64_t offset;
    uint64_t position;
    size_t compressed_size;
    bool starts_stream;
    uint64_t table_id;
    hufar_table *embedded_table;
};

struct hfr_scanner {
    struct hfr_cursor cursor;
    bool has_block;
    struct hufar_block block;    /* at the cursor, its payload still to be read */
    hufar_table *embedded_table; /* the last one met */

    /* For salvage. */
    uint64_t search_from; /* offset of the last payload, which may hide a header */
    uint64_t searched_to; /* payloads have been re-read up to this offset */
    uint64_t read_again;  /* bytes re-read by rewinding to stream headers */

    struct hfr_error error;
    struct hfr_source source;
};

/* Resets a used scanner, or initialises a new one, whose embedded_table must be NULL. The caller
 * then opens its source. */
void hfr_scanner_reset(struct hfr_scanner *scanner);

/* The block at the cursor, or NULL at the end and after a failure. */
const struct hufar_block *hfr_scanner_block(struct hfr_scanner *scanner);
/* These move past that block. The first returns its payload as hfr_source_take() does. */
const uint8_t *hfr_scanner_take_payload(struct hfr_scanner *scanner, uint8_t *buffer);
bool hfr_scanner_skip_payload(struct hfr_scanner *scanner);

/* Whether the cursor comes from a seek table, which leaves out what the stream's header says. */
static inline bool hfr_cursor_is_stored(const struct hfr_cursor *cursor)
{
    return cursor->place == HFR_AT_LATER_BLOCK && cursor->format == 0;
}

/* Rewinds to a saved cursor and clears any failure. The source must be seekable. */
void hfr_scanner_return_to(struct hfr_scanner *scanner, const struct hfr_cursor *cursor);

/* Reads the stream header at the cursor as if it had this version and these flags. */
void hfr_scanner_enter_stream(struct hfr_scanner *scanner, unsigned format, unsigned flags);

#endif
