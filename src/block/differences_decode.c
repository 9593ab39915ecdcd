/* Reads a payload of differences (docs/format.md, "Differences"): decodes and joins the planes,
 * undoes the prediction with running sums, and puts the gaps back. */
#include "block/differences.h"

#include "block/substream.h"
#include "block/workspace.h"

#include <string.h>

static bool read_prediction(struct hfr_payload_reader *reader, struct hfr_prediction *prediction)
{
    const unsigned kind = hfr_read_byte(reader);
    const unsigned width = kind & ~(unsigned)HFR_BIG_ENDIAN_FLAG;
    if (width != 2 && width != 4 && width != 8) {
        hfr_reject(reader, "the width of the numbers is not 2, 4 or 8");
        return false;
    }
    prediction->width = width;
    prediction->big_endian = kind != width;
    for (size_t i = 0; i < 2; i++)
        prediction->lags[i] =
            width * hfr_read_number(reader, HFR_SLICE_SIZE / width, "a lag is too long");
    return !reader->cause;
}

/* Notes where each gap's bytes are, and returns the size of all of them. */
static size_t read_gaps(struct hfr_payload_reader *reader, const uint8_t *contents[HFR_GAPS_MAX],
                        size_t size, unsigned width)
{
    static const char past_end[] = "a gap goes past the end of the block";
    struct hfr_gaps *const gaps = &reader->workspace->differences.gaps;
    size_t total = 0;
    size_t reached = 0;
    gaps->count = hfr_read_number(reader, HFR_GAPS_MAX, "the block has too many gaps");
    for (size_t i = 0; i < gaps->count; i++) {
        struct hfr_gap *const gap = &gaps->items[i];
        gap->numbers_before = (uint32_t)hfr_read_number(reader, size, past_end);
        gap->size = hfr_read_byte(reader);
        if (gap->size == 0 || gap->size >= width)
            hfr_reject(reader, "a gap is empty, or as wide as a number");
        contents[i] = hfr_read_bytes(reader, gap->size);
        total += gap->size;
        reached += (size_t)gap->numbers_before * width + gap->size;
        hfr_reject(reader, reached > size ? past_end : NULL);
    }
    return total;
}

/* Reinserts the gaps in place. The numbers were decoded so that those after the last gap are
 * already where they belong; the earlier ones move down. */
static void open_gaps(uint8_t *dst, const uint8_t *numbers, const struct hfr_gaps *gaps,
                      const uint8_t *const contents[], unsigned width)
{
    for (size_t i = 0; i < gaps->count; i++) {
        const size_t before = (size_t)gaps->items[i].numbers_before * width;
        memmove(dst, numbers, before);
        /* NOLINTNEXTLINE(*.CallAndMessage): read_gaps() has set one for each gap */
        memcpy(dst + before, contents[i], gaps->items[i].size);
        numbers += before;
        dst += before + gaps->items[i].size;
    }
}

void hfr_decode_differences(struct hfr_payload_reader *reader, uint8_t *dst, size_t size)
{
    struct hfr_differences_workspace *const workspace = &reader->workspace->differences;
    struct hfr_prediction prediction = {0};
    hfr_reject(reader, size > HFR_SLICE_SIZE ? "a block of differences is too large" : NULL);
    if (!read_prediction(reader, &prediction))
        return;
    const unsigned width = prediction.width;
    const uint8_t *contents[HFR_GAPS_MAX];
    const size_t gaps_size = read_gaps(reader, contents, size, width);
    if (reader->cause)
        return;

    const size_t count = (size - gaps_size) / width;
    const size_t tail_size = (size - gaps_size) % width;
    uint8_t *planes[HFR_STRIDE_MAX];
    hfr_place_planes(planes, width, count, workspace);
    for (unsigned i = 0; i < width; i++)
        hfr_read_substream(reader, planes[i], count);
    const uint8_t *const tail = hfr_read_bytes(reader, tail_size);
    if (!tail)
        return;

    uint8_t *const numbers = dst + gaps_size;
    hfr_kernel()->join(numbers, (const uint8_t *const *)planes, count, width);
    hfr_kernel()->accumulate(numbers, count * width, &prediction);
    open_gaps(dst, numbers, &workspace->gaps, contents, width);
    memcpy(dst + size - tail_size, tail, tail_size);
}
