/* How hard each level looks for matches. Level N aims at the size of zstd's level N. The table is
 * in a header so that the fast parsers can be compiled with its numbers as constants. */
#ifndef HFR_MATCH_LEVELS_H
#define HFR_MATCH_LEVELS_H

#include <stddef.h>

enum hfr_parser {
    HFR_PARSE_SINGLE, /* takes the one candidate of one table */
    HFR_PARSE_DOUBLE, /* takes the best of a table for short strings and one for long */
    HFR_PARSE_LAZY,   /* tries a row of candidates, and again a byte later */
};

struct hfr_search {
    enum hfr_parser parser;
    unsigned short_bits; /* log2 of the entries in each table */
    unsigned long_bits;
    unsigned short_bytes; /* that are hashed for the first table */
    /* After each 2^skip_shift bytes without a match, the search moves in steps one byte longer. */
    unsigned skip_shift;
    unsigned candidates; /* the most to try in a row */
    unsigned lookahead;  /* the bytes by which a match may be put off for a better one */
    unsigned block_size; /* the size of a chunk, and so the most that a block holds */
};

/* clang-format off */
static const struct hfr_search hfr_searches[] = {
    [1] = {HFR_PARSE_SINGLE, 15,  0, 7, 6,  0, 0, 2 << 20},
    [2] = {HFR_PARSE_SINGLE, 17,  0, 6, 8,  0, 0, 2 << 20},
    [3] = {HFR_PARSE_DOUBLE, 16, 16, 5, 8,  0, 0, 2 << 20},
    [4] = {HFR_PARSE_DOUBLE, 17, 17, 5, 8,  0, 0, 4 << 20},
    [5] = {HFR_PARSE_LAZY,   19, 17, 5, 8,  3, 0, 4 << 20},
    [6] = {HFR_PARSE_LAZY,   19, 17, 5, 8,  3, 1, 4 << 20},
    [7] = {HFR_PARSE_LAZY,   20, 17, 5, 8,  6, 1, 4 << 20},
    [8] = {HFR_PARSE_LAZY,   20, 18, 5, 8,  8, 2, 4 << 20},
    [9] = {HFR_PARSE_LAZY,   20, 18, 5, 8, 12, 2, 4 << 20},
};
/* clang-format on */

#endif
