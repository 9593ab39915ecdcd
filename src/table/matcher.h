/* Finds phrases in data: a double-array trie (J. Aoe, 1989) with four bytes a node. */
#ifndef HFR_TABLE_MATCHER_H
#define HFR_TABLE_MATCHER_H

#include "table/phrase.h"

#include <hufar.h>

/* A node is a prefix of some phrase, and its cell holds, from the lowest bit:
 *   label   8 bits   the last byte of the prefix
 *   excess  5 bits   how many bytes the prefix goes beyond the longest complete phrase in it
 *   base   19 bits   the node's child for byte b, if it has one, is in cell base ^ b
 * No two nodes share a base, so a label that matches proves the edge, and a base names a node. */
enum { HFR_CELL_EXCESS_SHIFT = 8, HFR_CELL_BASE_SHIFT = 13 };
enum { HFR_ROOT_CELL = 1 << HFR_CELL_BASE_SHIFT };

struct hfr_matcher {
    uint32_t *cells;
    uint16_t *phrase_of_base; /* the longest complete phrase in each node */
};

/* The list must not be empty. Release the matcher even after a failure. */
hufar_status hfr_matcher_build(struct hfr_matcher *matcher, const struct hfr_phrase_list *phrases);
void hfr_matcher_release(struct hfr_matcher *matcher);

static inline uint32_t hfr_cell_base(uint32_t cell)
{
    return cell >> HFR_CELL_BASE_SHIFT;
}

static inline uint32_t hfr_cell_excess(uint32_t cell)
{
    return (cell >> HFR_CELL_EXCESS_SHIFT) % HFR_PHRASE_SIZE_MAX;
}

/* Moves *cell to its child for `byte`, if it has one. The root has all 256. */
static inline bool hfr_matcher_descend(const struct hfr_matcher *matcher, uint32_t *cell,
                                       uint8_t byte)
{
    const uint32_t child = matcher->cells[hfr_cell_base(*cell) ^ byte];
    if ((uint8_t)child != byte)
        return false;
    *cell = child;
    return true;
}

static inline uint16_t hfr_matcher_phrase(const struct hfr_matcher *matcher, uint32_t cell)
{
    return matcher->phrase_of_base[hfr_cell_base(cell)];
}

/* Returns the cell of the longest phrase that begins at *next, and moves *next past that phrase.
 * *next must be before `end`. */
static inline uint32_t hfr_matcher_walk(const struct hfr_matcher *matcher, const uint8_t **next,
                                        const uint8_t *end)
{
    const uint8_t *at = *next;
    uint32_t cell = HFR_ROOT_CELL;
    while (at < end && hfr_matcher_descend(matcher, &cell, *at))
        at++;
    *next = at - hfr_cell_excess(cell);
    return cell;
}

/* The longest phrase that `bytes` begin with. `size` must not be 0. */
static inline uint16_t hfr_longest_phrase(const struct hfr_matcher *matcher, const uint8_t *bytes,
                                          size_t size)
{
    return hfr_matcher_phrase(matcher, hfr_matcher_walk(matcher, &bytes, bytes + size));
}

#endif
