/* Writes a payload of differences (docs/format.md, "Differences"): removes the gaps, subtracts
 * the predicted values, splits the results into planes, and codes each plane as a substream. */
#include "block/differences.h"

#include "block/substream.h"
#include "block/workspace.h"

#include <string.h>

enum { PIECE_SIZE = 4096 }; /* of digits, which stay in L1 on their way to the planes */

struct hfr_array hfr_close_gaps(struct hfr_differences_workspace *workspace, const uint8_t *data,
                                size_t size, unsigned width)
{
    uint8_t *const numbers = workspace->aligned + 2 * HFR_LAG_MAX;
    const uint8_t *const end = data + size;
    uint8_t *next = numbers;
    for (size_t i = 0; i < workspace->gaps.count; i++) {
        const struct hfr_gap *const gap = &workspace->gaps.items[i];
        const size_t before = (size_t)gap->numbers_before * width;
        memcpy(next, data, before);
        next += before;
        data += before + gap->size;
    }
    const size_t rest = (size_t)(end - data) / width * width;
    memcpy(next, data, rest);
    return (struct hfr_array){numbers, (size_t)(next - numbers) + rest, width};
}

static void write_gaps(struct hfr_payload_writer *writer, const uint8_t *data, unsigned width)
{
    const struct hfr_gaps *const gaps = &writer->workspace->differences.gaps;
    hfr_write_number(writer, gaps->count);
    for (const struct hfr_gap *gap = gaps->items; gap < gaps->items + gaps->count; gap++) {
        data += (size_t)gap->numbers_before * width;
        hfr_write_number(writer, gap->numbers_before);
        hfr_write_byte(writer, gap->size);
        hfr_write_bytes(writer, data, gap->size);
        data += gap->size;
    }
}

void hfr_encode_differences(struct hfr_payload_writer *writer, const uint8_t *data, size_t size,
                            const struct hfr_prediction *prediction)
{
    const struct hfr_kernel *const kernel = hfr_kernel();
    struct hfr_differences_workspace *const workspace = &writer->workspace->differences;
    const unsigned width = prediction->width;
    const struct hfr_array array = hfr_close_gaps(workspace, data, size, width);
    const size_t history = prediction->lags[0] + prediction->lags[1];
    memset(workspace->aligned + 2 * HFR_LAG_MAX - history, 0, history);

    const size_t count = array.size / width;
    uint8_t *planes[HFR_STRIDE_MAX];
    hfr_place_planes(planes, width, count, workspace);
    for (size_t at = 0; at < array.size; at += PIECE_SIZE) {
        const size_t piece = hfr_min(array.size - at, PIECE_SIZE);
        uint8_t digits[PIECE_SIZE];
        uint8_t *places[HFR_STRIDE_MAX];
        for (unsigned i = 0; i < width; i++)
            places[i] = planes[i] + at / width;
        kernel->differ(digits, array.data + at, hfr_divide_up(piece, 16) * 16, prediction);
        kernel->split(places, digits, piece / width, width);
    }

    hfr_write_byte(writer, width | (prediction->big_endian ? HFR_BIG_ENDIAN_FLAG : 0));
    hfr_write_number(writer, prediction->lags[0] / width);
    hfr_write_number(writer, prediction->lags[1] / width);
    write_gaps(writer, data, width);
    for (unsigned i = 0; i < width; i++)
        hfr_write_plane(writer, planes[i], count);

    size_t tail = size - array.size;
    for (size_t i = 0; i < workspace->gaps.count; i++)
        tail -= workspace->gaps.items[i].size;
    hfr_write_bytes(writer, data + size - tail, tail);
}
