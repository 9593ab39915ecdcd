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

/* All that is needed to go on from a place in the input. Positions count the original bytes of all
 * the streams so far. */
struct hfr_cursor {
    enum hfr_place place;
    uint64_t offset; /* of the next header */
    uint64_t position;
    uint64_t stream_offset;
    uint64_t stream_position;
    unsigned format;   /* of the stream; the latest if its header is lost */
    uint64_t table_id; /* 0 for none */
    bool has_embedded_table;
    uint32_t link;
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
    uint64_t search_from; /* the payload last begun, which may have hidden a header */
    uint64_t searched_to;
    uint64_t read_again; /* bytes, in going back to stream headers */

    struct hfr_error error;
    struct hfr_source source;
};

/* For a scanner that is new, with embedded_table NULL, or used. Then open its source. */
void hfr_scanner_reset(struct hfr_scanner *scanner);

/* The block at the cursor, or NULL at the end and after a failure. */
const struct hufar_block *hfr_scanner_block(struct hfr_scanner *scanner);
/* These move past that block. The first returns its payload as hfr_source_take() does. */
const uint8_t *hfr_scanner_take_payload(struct hfr_scanner *scanner, uint8_t *buffer);
bool hfr_scanner_skip_payload(struct hfr_scanner *scanner);

/* Goes to an earlier value of the cursor, forgetting any failure. The source must be able to seek.
 */
void hfr_scanner_return_to(struct hfr_scanner *scanner, const struct hfr_cursor *cursor);

/* Reads the stream header at the cursor as if it had this version and these flags. */
void hfr_scanner_enter_stream(struct hfr_scanner *scanner, unsigned format, unsigned flags);

#endif
