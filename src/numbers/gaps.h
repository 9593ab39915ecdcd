/* Arrays that follow each other at uneven offsets, as in a zip file, would each need their own
 * planes. Taking a few bytes out wherever the alignment changes makes one array of them. */
#ifndef HFR_NUMBERS_GAPS_H
#define HFR_NUMBERS_GAPS_H

#include <stddef.h>
#include <stdint.h>

enum { HFR_GAPS_MAX = 256 };

/* Bytes that belong to no number. */
struct hfr_gap {
    uint32_t numbers_before; /* since the gap before, or the start */
    uint32_t size;           /* less than the width */
};

struct hfr_gaps {
    size_t count;
    struct hfr_gap items[HFR_GAPS_MAX];
};

/* Returns the width of the numbers if their alignment changes, and otherwise 0. */
unsigned hfr_find_gaps(struct hfr_gaps *gaps, const uint8_t *data, size_t size);

/* Makes every number begin `offset` bytes later, which is less than the width. */
void hfr_shift_gaps(struct hfr_gaps *gaps, size_t offset);

#endif
