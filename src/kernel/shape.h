/* The shape of a byte code: a tree whose leaves are flat groups of 2^width symbols with one code
 * length. docs/format.md derives it from the code lengths. */
#ifndef HFR_KERNEL_SHAPE_H
#define HFR_KERNEL_SHAPE_H

#include <stdbool.h>
#include <stdint.h>

enum { HFR_CODE_LENGTH_MAX = 24, HFR_GROUP_WIDTH_MAX = 6, HFR_LOOKUP_BITS = 10 };

/* A symbol's rank is its place among the leaves from left to right, so the symbols under any
 * node have consecutive ranks. */
struct hfr_node {
    uint16_t one_child; /* 0 for a group; the zero child is always the next node */
    uint8_t first_rank;
    uint8_t width; /* of a group */
};

/* What the next HFR_LOOKUP_BITS bits of a short run decode to. */
struct hfr_decoded {
    uint8_t symbol;
    uint8_t length; /* 0 for a longer word */
};

struct hfr_shape {
    struct hfr_node nodes[511]; /* in preorder */
    unsigned symbol_count;
    uint8_t symbol_of_rank[256 + 16]; /* padded for vector loads */
    /* Rotated within each group, so that the low bits are the symbol's index there. 255 for a
     * symbol without a code. */
    uint8_t rank_of_symbol[256];
    uint8_t length[256]; /* 0 for a symbol without a code */
    uint32_t word[256];  /* code words, first bit lowest */
    bool has_lookup;
    struct hfr_decoded lookup[1 << HFR_LOOKUP_BITS];
};

/* `lengths` must be a complete prefix code of two or more symbols, within HFR_CODE_LENGTH_MAX. */
void hfr_shape_build(struct hfr_shape *shape, const uint8_t lengths[256]);

/* The same for a code that will serve many blocks. It also gets the lookup table that each short
 * run would otherwise have to make. */
void hfr_shape_build_static(struct hfr_shape *shape, const uint8_t lengths[256]);

/* Fills a table for the next `bits` bits. */
void hfr_shape_fill_lookup(struct hfr_decoded *lookup, unsigned bits,
                           const struct hfr_shape *shape);

#endif
