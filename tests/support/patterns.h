/* Named kinds of seeded data that together reach every part of format 2. */
#ifndef TESTS_PATTERNS_H
#define TESTS_PATTERNS_H

#include "support/structured.h"

enum pattern {
    PATTERN_REPEATS,       /* copies of every length from every distance */
    PATTERN_RECORDS,       /* rows that differ from the last in a few places: offsets repeat */
    PATTERN_PAGES,         /* one page again and again, with a new stamp: every match is long */
    PATTERN_PERIODS,       /* long stretches with periods of 1 to 70 bytes: matches overlap */
    PATTERN_STEREO,        /* two smooth channels of 2-byte numbers */
    PATTERN_IMAGE,         /* rows of big-endian 2-byte numbers, each like the row above */
    PATTERN_RARE_STEPS,    /* a 4-byte counter that seldom changes its pace: planes are sparse */
    PATTERN_UNEVEN_ARRAYS, /* arrays of random floats, with 1 to 3 bytes between them */
    PATTERN_COUNT
};

void fill_pattern(uint8_t *data, size_t size, enum pattern pattern, uint64_t seed);
/* The caller frees the result. */
uint8_t *make_pattern(size_t size, enum pattern pattern, uint64_t seed);

/* DATA_TEXT in which some passages recur: suits matches and a table together. */
void fill_repeating_text(uint8_t *data, size_t size, uint64_t seed);
uint8_t *make_repeating_text(size_t size, uint64_t seed);

#endif
