/* The top byte of a number, or its exponent, changes little from one number to the next. So a short
 * window shows which positions mod 8 are calm, and that pattern turns when the alignment changes.
 */
#include "numbers/gaps.h"

#include "base/endian.h"
#include "base/util.h"

#include <stdbool.h>
#include <string.h>

enum {
    WINDOW_WORDS = 16,
    WINDOW_SIZE = 8 * (WINDOW_WORDS + 1),
    CALM_WORDS_MIN = 9,
    SPOTS = 16,       /* the windows of the first look, which is all that aligned data gets */
    SCAN_STEP = 1024, /* between the windows of the second */
    FINE_STEP = 128,
    SIZE_MIN = SPOTS * SCAN_STEP,
};

/* Bit p is set if the bytes at position p mod 8 are mostly within 8 of those a word before. Their
 * top bits are ignored, as the sign of a float may be random. */
static unsigned calm_positions(const uint8_t *window)
{
    const uint64_t ones = UINT64_C(0x0101010101010101);
    uint64_t restless = 0;
    for (size_t i = 0; i < WINDOW_WORDS; i++) {
        const uint64_t before = hfr_load(window + 8 * i, 8) & 0x7f * ones;
        const uint64_t after = hfr_load(window + 8 * i + 8, 8) | 0x80 * ones;
        const uint64_t change = (((after - before) & 0x7f * ones) + 8 * ones) & 0x70 * ones;
        restless += (change + 0x70 * ones) >> 7 & ones;
    }
    const uint64_t calm = ~(restless + (127 - WINDOW_WORDS + CALM_WORDS_MIN) * ones) >> 7 & ones;
    return (unsigned)(calm * UINT64_C(0x0102040810204080) >> 56);
}

static unsigned turned(unsigned pattern, unsigned places)
{
    return (pattern << places | pattern >> (8 - places)) & 0xff;
}

/* By how many places `model` must turn to give `pattern`, or 8 if it never does. */
static unsigned turn_between(unsigned model, unsigned pattern)
{
    unsigned places = 0;
    while (places < 8 && turned(model, places) != pattern)
        places++;
    return places;
}

/* The first spot's pattern that most spots show, in more than one turn; or 0. */
static unsigned find_model(const uint8_t *data, size_t size)
{
    unsigned patterns[SPOTS];
    for (size_t i = 0; i < SPOTS; i++)
        patterns[i] = calm_positions(data + (size - WINDOW_SIZE) / 8 * i / (SPOTS - 1) * 8);
    for (size_t first = 0; first < SPOTS / 4; first++) {
        size_t alike = 0;
        bool turns = false;
        for (size_t i = first; i < SPOTS; i++) {
            const unsigned places = turn_between(patterns[first], patterns[i]);
            alike += places < 8;
            turns |= places % 8 != 0;
        }
        if (alike >= SPOTS * 3 / 4)
            return turns ? patterns[first] : 0;
    }
    return 0;
}

unsigned hfr_find_gaps(struct hfr_gaps *gaps, const uint8_t *data, size_t size)
{
    gaps->count = 0;
    const unsigned model = size >= SIZE_MIN ? find_model(data, size) : 0;
    if (model == 0)
        return 0;
    unsigned width = 2;
    while (width < 8 && turned(model, width) != model)
        width *= 2;

    size_t start = 0; /* of the numbers after the last gap */
    for (size_t at = 0; at + WINDOW_SIZE <= size && gaps->count < HFR_GAPS_MAX - 1;
         at += SCAN_STEP) {
        const unsigned places = turn_between(model, calm_positions(data + at));
        const size_t gap = (places - start) % width;
        if (places == 8 || gap == 0)
            continue;
        /* The change lies somewhere since the last window. Go back while the pattern holds. */
        size_t change = at;
        while (change >= start + 2 * FINE_STEP && change + SCAN_STEP > at &&
               turn_between(model, calm_positions(data + change - FINE_STEP)) == places)
            change -= FINE_STEP;
        const size_t numbers = (hfr_max(change, start) - start) / width;
        gaps->items[gaps->count++] = (struct hfr_gap){(uint32_t)numbers, (uint32_t)gap};
        start += numbers * width + gap;
    }
    return gaps->count > 0 ? width : 0;
}

/* The last gap lies a window before the end, so there is room for all to move. */
void hfr_shift_gaps(struct hfr_gaps *gaps, size_t offset)
{
    if (offset == 0)
        return;
    memmove(gaps->items + 1, gaps->items, gaps->count++ * sizeof *gaps->items);
    gaps->items[0] = (struct hfr_gap){0, (uint32_t)offset};
}
