/* The match finder's state. */
#ifndef HFR_MATCH_FINDER_H
#define HFR_MATCH_FINDER_H

#include "match/commands.h"
#include "match/levels.h"

#include <stdbool.h>

enum {
    HFR_ROW_BITS = 4,
    HFR_ROW_SIZE = 1 << HFR_ROW_BITS, /* entries for one hash, in the lazy parser */
    /* The parsers compare whole vectors, so they start no match in a block's last bytes. */
    HFR_PARSE_MARGIN = 48,
};

struct hfr_finder {
    struct hfr_search search;
    const uint8_t *data;
    size_t size;
    size_t anchor;      /* the first byte that is in no command yet */
    size_t position;    /* where the search goes on */
    size_t hashed;      /* for the lazy parser: the positions before this are in the rows */
    uint32_t recent[2]; /* the last two distinct offsets */

    uint32_t *short_table;
    uint32_t *long_table;
    uint8_t *row_heads; /* the place of each row's newest entry */
};

/* The memory that a finder needs for its tables. */
size_t hfr_finder_memory(int level);

/* Readies a finder for a block of one byte or more. */
void hfr_finder_start(struct hfr_finder *finder, void *memory, const uint8_t *data, size_t size,
                      int level);

#endif
