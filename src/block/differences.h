/* The difference coding of a block: an array of numbers, less what earlier ones predict, in planes
 * that are each a substream. */
#ifndef HFR_BLOCK_DIFFERENCES_H
#define HFR_BLOCK_DIFFERENCES_H

#include "block/payload.h"
#include "block/planes.h"
#include "numbers/gaps.h"
#include "numbers/search.h"

enum { HFR_BIG_ENDIAN_FLAG = 16 };

struct hfr_differences_workspace {
    struct hfr_gaps gaps;
    /* The encoder's numbers without their gaps, after the zeros that the lags reach back to. */
    uint8_t aligned[2 * HFR_LAG_MAX + HFR_SLICE_SIZE + HFR_SLACK];
    uint8_t planes[HFR_SLICE_SIZE + HFR_STRIDE_MAX * 3 * HFR_SLACK];
};

/* Where each plane of `count` numbers lies. The distances are odd in cache lines, or the planes
 * would compete for the same cache sets. */
static inline void hfr_place_planes(uint8_t *planes[HFR_STRIDE_MAX], unsigned width, size_t count,
                                    struct hfr_differences_workspace *workspace)
{
    const size_t pitch = (hfr_divide_up(count + HFR_SLACK, HFR_CACHE_LINE) | 1) * HFR_CACHE_LINE;
    for (unsigned i = 0; i < width; i++)
        planes[i] = hfr_line_start(workspace->planes) + i * pitch;
}

/* Copies the numbers that the workspace's gaps leave of up to HFR_SLICE_SIZE bytes. */
struct hfr_array hfr_close_gaps(struct hfr_differences_workspace *workspace, const uint8_t *data,
                                size_t size, unsigned width);

/* Codes up to HFR_SLICE_SIZE bytes, with the gaps that are in the workspace. */
void hfr_encode_differences(struct hfr_payload_writer *writer, const uint8_t *data, size_t size,
                            const struct hfr_prediction *prediction);

/* Stays within both buffers whatever the payload holds. */
void hfr_decode_differences(struct hfr_payload_reader *reader, uint8_t *dst, size_t size);

#endif
