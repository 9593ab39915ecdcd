/* A chain of tar headers, each of which says where the next one is. */
#ifndef HUFTAR_CHAIN_H
#define HUFTAR_CHAIN_H

#include "cli/huftar/doubt.h"

enum chain_state {
    CHAIN_OPEN,    /* expects a header at `next` */
    CHAIN_ENDED,   /* met an end marker at `next`, and only zeros since */
    CHAIN_STRANDED /* lost its next header in a gap, which ends at `next` */
};

struct chain {
    enum chain_state state;
    uint64_t start;
    uint64_t next;
    enum doubt doubt;    /* about the first member */
    bool has_long_names; /* in pax attributes */

    /* Private: the member whose headers are being read. */
    bool in_headers;
    bool in_map;
    uint64_t data_size;
    size_t attributes_wanted;
    size_t attributes_size;
    char attributes[8 * TAR_RECORD_SIZE]; /* the first ones, which are all that matter here */
};

enum chain_step { CHAIN_WAITS, CHAIN_FOLLOWS, CHAIN_BREAKS };

void chain_begin(struct chain *chain, uint64_t start, enum doubt doubt);
/* Shows the chain each record in turn, the first header included. */
enum chain_step chain_show(struct chain *chain, const struct tar_record *record, uint64_t offset,
                           bool ignore_zeros);
/* Tells it of a gap that ends at `end`. */
void chain_show_gap(struct chain *chain, uint64_t end, bool size_known);

#endif
