/* Landmarks in the form in which an appendix stores them. */
#ifndef HFR_STREAM_SEEK_TABLE_H
#define HFR_STREAM_SEEK_TABLE_H

#include "base/varint.h"
#include "stream/landmarks.h"

enum {
    HFR_SEEK_POINTS_MAX = 1023,
    HFR_SEEK_POINT_SIZE_MAX = 4 * HFR_VARINT_SIZE_MAX + 4,
    HFR_SEEK_TABLE_SIZE_MAX = 2 + HFR_SEEK_POINTS_MAX * HFR_SEEK_POINT_SIZE_MAX,
};

/* Every landmark but the first must be at a block that has data, and does not begin its stream.
 * Returns the size. */
size_t hfr_write_seek_table(uint8_t dst[HFR_SEEK_TABLE_SIZE_MAX],
                            const struct hfr_landmarks *landmarks);
/* Replaces the landmarks, and moves *src past the table. False if it is malformed, or has a point
 * that is not before `offset_limit`. */
bool hfr_read_seek_table(struct hfr_landmarks *landmarks, const uint8_t **src, const uint8_t *end,
                         uint64_t offset_limit);

#endif
