/* A byte code that gives up a fraction of a percent of size to be coded much faster. */
#ifndef HFR_CODE_QUICK_LENGTHS_H
#define HFR_CODE_QUICK_LENGTHS_H

#include <stddef.h>
#include <stdint.h>

enum { HFR_QUICKEN_BREADTH_MAX = 24 };

struct hfr_quicken_options {
    uint64_t unseen;        /* the weight shared by symbols that have a length but no count */
    unsigned limit;         /* on code length */
    unsigned nodes_per_bit; /* the trade: passing this many fewer inner nodes is worth a bit */
    size_t breadth; /* of the search, and so its time: 2 finds most of what there is to gain */
};

/* Replaces the complete code in `lengths` with one for the same symbols, if it finds a better
 * trade of size for speed. At least two counts must not be 0, and with the unseen they must add
 * up to less than 2^19. */
void hfr_quicken_lengths(uint8_t lengths[256], const uint64_t counts[256],
                         struct hfr_quicken_options options);

#endif
