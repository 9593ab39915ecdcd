/* A sparse table for seeking. The decoder saves cursors (landmarks) as it reads, and a seek follows
 * block headers from the nearest one. The encoder saves them too, for the seek table of an
 * appendix. Memory is fixed: when the array is full, every other landmark is dropped and the
 * spacing doubles. */
#ifndef HFR_STREAM_LANDMARKS_H
#define HFR_STREAM_LANDMARKS_H

#include "stream/scanner.h"

enum { HFR_LANDMARKS_MAX = 1024 };

struct hfr_landmarks {
    uint64_t spacing; /* the least distance to the next landmark, in bytes */
    size_t count;
    struct hfr_cursor cursors[HFR_LANDMARKS_MAX];
};

/* Leaves only the start of the input. */
void hfr_landmarks_reset(struct hfr_landmarks *landmarks);
/* Keeps the cursor if it is far enough past the last. */
void hfr_landmarks_offer(struct hfr_landmarks *landmarks, const struct hfr_cursor *cursor);
/* The last landmark at or before a position in the original bytes. */
const struct hfr_cursor *hfr_landmarks_find(const struct hfr_landmarks *landmarks,
                                            uint64_t position);

#endif
