/* Exact weights. Rounding would let 0.08 + 0.07 differ from 0.15, and so change the tree. */
#ifndef HUFTAB_EXPLAIN_FRACTION_H
#define HUFTAB_EXPLAIN_FRACTION_H

#include <stdbool.h>
#include <stdint.h>

/* In lowest terms. */
struct fraction {
    uint64_t numerator, denominator;
};

/* Reads 5, 0.4, .4, 40%, 4e-1 or 2/5. Returns NULL, or what is wrong, worded to follow the text. */
const char *fraction_parse(struct fraction *fraction, const char *text);
/* Makes *common a multiple of `denominator` too. False if it would overflow. */
bool fraction_widen(uint64_t *common, uint64_t denominator);

#endif
