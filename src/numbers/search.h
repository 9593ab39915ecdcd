/* Finds out whether data is an array of numbers that earlier ones predict, and how. */
#ifndef HFR_NUMBERS_SEARCH_H
#define HFR_NUMBERS_SEARCH_H

#include "kernel/primitives.h"

enum {
    HFR_LAG_MAX = 32768,      /* bytes: the longest row that is looked for */
    HFR_ARRAY_SIZE_MIN = 2048 /* bytes: less is not looked at */
};

/* The data, and what is known of it. */
struct hfr_array {
    const uint8_t *data;
    size_t size;
    unsigned width; /* of a number, or 0 if that is to be found */
};

/* A first, quick look. Returns the distance in bytes at which bytes are most alike, or 0 unless
 * their differences promise to take clearly less than `rival` bytes. *expected is what they might
 * take. */
size_t hfr_find_period(struct hfr_array array, size_t rival, size_t *expected);

/* What a search remembers for the next array of the same chunk. The caller sets the budget, and
 * zeroes the rest. */
struct hfr_row_memory {
    size_t budget;          /* how many more row lengths may be tried */
    size_t row;             /* in bytes, or 0 */
    size_t searched_period; /* that of the last search for a row, which is not repeated */
};

struct hfr_layout {
    struct hfr_prediction prediction;
    size_t offset; /* of the first number: less than the width */
};

/* The best layout for an array with this period. */
struct hfr_layout hfr_find_layout(struct hfr_array array, size_t period,
                                  struct hfr_row_memory *memory);

#endif
