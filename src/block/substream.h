/* A substream: a list of bytes inside a payload, whose length the reader knows. It begins with a
 * byte that says how it is coded. The lists that these functions take need HFR_SLACK after them. */
#ifndef HFR_BLOCK_SUBSTREAM_H
#define HFR_BLOCK_SUBSTREAM_H

#include "block/payload.h"

enum {
    HFR_SUBSTREAM_MAX = HFR_SLICE_SIZE / 2,
    HFR_SPARSE_COUNT_MIN = 64, /* which bounds how deep bitmaps can nest */
    /* A sparse substream needs room for its bytes and its bitmap, and so does that bitmap:
     * 9/8 * (1 + 1/8 + 1/64 + ...) = 9/7 of its size. */
    HFR_SPARSE_ROOM = HFR_SUBSTREAM_MAX * 9 / 7 + 32 * HFR_SLACK,
};

enum hfr_mode { HFR_MODE_STORED, HFR_MODE_REPEAT, HFR_MODE_CODED, HFR_MODE_SPARSE };

/* Codes that the reader knows already, so that no tree need be stored. */
struct hfr_static_codes {
    const struct hfr_shape *shapes;
    size_t count;
    bool are_predefined; /* and not a table's, which may not suit the data at all */
};

/* Writes a plane of differences as a substream. */
void hfr_write_plane(struct hfr_payload_writer *writer, const uint8_t *bytes, size_t count);
/* Writes a bare sequence under static code n and returns n + 1, if that is smaller. Otherwise it
 * writes a substream and returns 0. */
unsigned hfr_write_choosing(struct hfr_payload_writer *writer, const uint8_t *bytes, size_t count,
                            struct hfr_static_codes codes);

bool hfr_read_substream(struct hfr_payload_reader *reader, uint8_t *bytes, size_t count);
/* `choice` is what hfr_write_choosing() returned. */
bool hfr_read_chosen(struct hfr_payload_reader *reader, uint8_t *bytes, size_t count,
                     struct hfr_static_codes codes, unsigned choice);

#endif
