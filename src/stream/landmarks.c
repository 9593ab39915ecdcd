#include "stream/landmarks.h"

#include "base/util.h"

void hfr_landmarks_reset(struct hfr_landmarks *landmarks)
{
    landmarks->spacing = HFR_SLICE_SIZE;
    landmarks->count = 1;
    landmarks->cursors[0] = (struct hfr_cursor){.place = HFR_BETWEEN_STREAMS};
}

/* Distance in the compressed input counts too: with tiny blocks, a seek could otherwise have to
 * follow very many headers between two landmarks. */
static bool is_far(const struct hfr_cursor *cursor, const struct hfr_cursor *last, uint64_t spacing)
{
    return cursor->position >= last->position + spacing ||
           (cursor->position >= last->position && cursor->offset >= last->offset + spacing);
}

void hfr_landmarks_offer(struct hfr_landmarks *landmarks, const struct hfr_cursor *cursor)
{
    struct hfr_cursor *cursors = landmarks->cursors;
    if (!is_far(cursor, &cursors[landmarks->count - 1], landmarks->spacing))
        return;
    if (landmarks->count == HFR_COUNT_OF(landmarks->cursors)) {
        landmarks->count /= 2;
        landmarks->spacing *= 2;
        for (size_t i = 1; i < landmarks->count; i++)
            cursors[i] = cursors[2 * i];
    }
    cursors[landmarks->count++] = *cursor;
}

const struct hfr_cursor *hfr_landmarks_find(const struct hfr_landmarks *landmarks,
                                            uint64_t position)
{
    size_t low = 0;
    size_t high = landmarks->count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        if (landmarks->cursors[middle].position <= position)
            low = middle;
        else
            high = middle;
    }
    return &landmarks->cursors[low];
}
