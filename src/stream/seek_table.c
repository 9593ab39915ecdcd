#include "stream/seek_table.h"

#include "base/endian.h"

enum { LINK_SIZE = 4 };

/* The first landmark, the start of the input, is not stored. */
_Static_assert(HFR_LANDMARKS_MAX == HFR_SEEK_POINTS_MAX + 1, "a table holds all the landmarks");

size_t hfr_write_seek_table(uint8_t dst[HFR_SEEK_TABLE_SIZE_MAX],
                            const struct hfr_landmarks *landmarks)
{
    uint8_t *next = hfr_write_varint(dst, landmarks->count - 1);
    for (size_t i = 1; i < landmarks->count; i++) {
        const struct hfr_cursor *point = &landmarks->cursors[i];
        const struct hfr_cursor *last = point - 1;
        next = hfr_write_varint(next, point->offset - last->offset);
        next = hfr_write_varint(next, point->position - last->position);
        next = hfr_write_varint(next, point->stream_offset - last->stream_offset);
        next = hfr_write_varint(next, point->stream_position - last->stream_position);
        hfr_store(next, point->link, LINK_SIZE);
        next += LINK_SIZE;
    }
    return (size_t)(next - dst);
}

static bool add_varint(uint64_t *value, const uint8_t **src, const uint8_t *end)
{
    uint64_t step = 0;
    if (!hfr_read_varint(&step, src, end))
        return false;
    *value += step;
    return *value <= INT64_MAX;
}

static bool read_point(struct hfr_cursor *point, const struct hfr_cursor *last, const uint8_t **src,
                       const uint8_t *end)
{
    *point = *last;
    point->place = HFR_AT_LATER_BLOCK;
    if (!add_varint(&point->offset, src, end) || !add_varint(&point->position, src, end) ||
        !add_varint(&point->stream_offset, src, end) ||
        !add_varint(&point->stream_position, src, end) || end - *src < LINK_SIZE)
        return false;
    point->link = (uint32_t)hfr_load(*src, LINK_SIZE);
    *src += LINK_SIZE;
    return point->offset > last->offset && point->position > last->position &&
           point->stream_offset < point->offset && point->stream_position <= point->position;
}

bool hfr_read_seek_table(struct hfr_landmarks *landmarks, const uint8_t **src, const uint8_t *end,
                         uint64_t offset_limit)
{
    uint64_t count = 0;
    hfr_landmarks_reset(landmarks);
    if (!hfr_read_varint(&count, src, end) || count > HFR_SEEK_POINTS_MAX)
        return false;
    for (; landmarks->count <= count; landmarks->count++) {
        struct hfr_cursor *point = &landmarks->cursors[landmarks->count];
        if (!read_point(point, point - 1, src, end) || point->offset >= offset_limit)
            return false;
    }
    return true;
}
