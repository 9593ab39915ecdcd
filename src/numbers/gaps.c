/* Finds where the alignment of an array changes. The top byte of a number, or its exponent,
 * changes little from one number to the next. So a short window shows which positions mod 8 are
 * stable, and that pattern rotates when the alignment changes. */
#include "numbers/gaps.h"

#include "base/endian.h"
#include "base/util.h"

#include <stdbool.h>
#include <string.h>

enum {
    WINDOW_WORDS = 16,
    WINDOW_SIZE = 8 * (WINDOW_WORDS + 1),
    STABLE_WORDS_MIN = 9, /* a position is stable if it is so in most words of a window */
    SAMPLES = 16,         /* the windows of the first look, which is all that aligned data gets */
    SCAN_STEP = 1024,     /* between the windows of the second */
    FINE_STEP = 128,      /* between the windows that locate a change */
    ALIKE_MIN = SAMPLES * 3 / 4, /* the windows that must show one pattern, in any rotation */
    SIZE_MIN = SAMPLES * SCAN_STEP,
};

/* Bit p is set if the bytes at position p mod 8 are mostly within 8 of those a word before. Their
 * top bits are ignored, as the sign of a float may be random. */
static unsigned stable_positions(const uint8_t *window)
{
    const uint64_t ones = UINT64_C(0x0101010101010101);
    uint64_t changes = 0;
    for (size_t i = 0; i < WINDOW_WORDS; i++) {
        /* Eight bytes at once: subtract mod 128, add 8, and count a change if that is 16 or more.
         */
        const uint64_t before = hfr_load(window + 8 * i, 8) & 0x7f * ones;
        const uint64_t after = hfr_load(window + 8 * i + 8, 8) | 0x80 * ones;
        const uint64_t change = (((after - before) & 0x7f * ones) + 8 * ones) & 0x70 * ones;
        changes += (change + 0x70 * ones) >> 7 & ones;
    }
    /* A count that is too high carries into its top bit. The multiplication gathers the eight bits.
     */
    const uint64_t stable = ~(changes + (127 - WINDOW_WORDS + STABLE_WORDS_MIN) * ones) >> 7 & ones;
    return (unsigned)(stable * UINT64_C(0x0102040810204080) >> 56);
}

static unsigned rotated(unsigned pattern, unsigned places)
{
    return (pattern << places | pattern >> (8 - places)) & 0xff;
}

/* By how many places `reference` must rotate to give `pattern`, or 8 if it never does. */
static unsigned rotation_between(unsigned reference, unsigned pattern)
{
    unsigned places = 0;
    while (places < 8 && rotated(reference, places) != pattern)
        places++;
    return places;
}

/* The first sample's pattern that most samples show, in more than one rotation; or 0. */
static unsigned find_reference(const uint8_t *data, size_t size)
{
    unsigned patterns[SAMPLES];
    for (size_t i = 0; i < SAMPLES; i++)
        patterns[i] = stable_positions(data + (size - WINDOW_SIZE) / 8 * i / (SAMPLES - 1) * 8);
    for (size_t first = 0; first < SAMPLES / 4; first++) {
        size_t alike = 0;
        bool rotates = false;
        for (size_t i = first; i < SAMPLES; i++) {
            const unsigned places = rotation_between(patterns[first], patterns[i]);
            alike += places < 8;
            rotates |= places % 8 != 0;
        }
        if (alike >= ALIKE_MIN)
            return rotates ? patterns[first] : 0;
    }
    return 0;
}

unsigned hfr_find_gaps(struct hfr_gaps *gaps, const uint8_t *data, size_t size)
{
    gaps->count = 0;
    const unsigned reference = size >= SIZE_MIN ? find_reference(data, size) : 0;
    if (reference == 0)
        return 0;
    unsigned width = 2;
    while (width < 8 && rotated(reference, width) != reference)
        width *= 2;

    size_t start = 0; /* of the numbers after the last gap */
    for (size_t at = 0; at + WINDOW_SIZE <= size && gaps->count < HFR_GAPS_MAX - 1;
         at += SCAN_STEP) {
        const unsigned places = rotation_between(reference, stable_positions(data + at));
        const size_t gap = (places - start) % width;
        if (places == 8 || gap == 0)
            continue;
        /* The change lies somewhere since the last window. Go back while the pattern holds. */
        size_t change = at;
        while (change >= start + 2 * FINE_STEP && change + SCAN_STEP > at &&
               rotation_between(reference, stable_positions(data + change - FINE_STEP)) == places)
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
