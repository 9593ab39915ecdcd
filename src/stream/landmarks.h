/* Cursors saved along the input, so that a seek need not hop from the start. When they fill their
 * fixed room, every other one goes. */
#ifndef HFR_STREAM_LANDMARKS_H
#define HFR_STREAM_LANDMARKS_H

#include "stream/scanner.h"

struct hfr_landmarks {
    uint64_t spacing;
    size_t count;
    struct hfr_cursor cursors[1024];
};

/* Leaves only the start of the input. */
void hfr_landmarks_reset(struct hfr_landmarks *landmarks);
/* Keeps the cursor if it is far enough past the last. */
void hfr_landmarks_offer(struct hfr_landmarks *landmarks, const struct hfr_cursor *cursor);
/* The last one at or before a position. */
const struct hfr_cursor *hfr_landmarks_find(const struct hfr_landmarks *landmarks,
                                            uint64_t position);

#endif
