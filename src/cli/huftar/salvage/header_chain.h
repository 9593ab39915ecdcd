/* A chain of tar headers, each of which says where the next one is. */
#ifndef HUFTAR_SALVAGE_HEADER_CHAIN_H
#define HUFTAR_SALVAGE_HEADER_CHAIN_H

#include "cli/huftar/salvage/lost_name.h"

enum chain_state {
    CHAIN_OPEN,  /* expects a header at `next` */
    CHAIN_ENDED, /* met an end marker at `next`, and only zeros since */
    CHAIN_CUT    /* its next header was lost in a gap, which ends at `next` */
};

struct header_chain {
    enum chain_state state;
    uint64_t start;
    uint64_t next;
    enum lost_name lost_name; /* about the first member */
    bool has_long_names;      /* in pax attributes */

    /* Private: the member whose headers are being read. */
    bool in_headers;
    bool in_map; /* in the map of holes that follows an old GNU sparse header */
    uint64_t data_size;
    size_t attributes_wanted;
    size_t attributes_size;
    char attributes[8 * HFR_TAR_RECORD_SIZE]; /* the first ones, which are all that matter here */
};

enum chain_step {
    CHAIN_WAITS,   /* the record is data or padding */
    CHAIN_FOLLOWS, /* it is the header that was expected */
    CHAIN_BREAKS   /* it should be a header or zeros, and is not */
};

void header_chain_begin(struct header_chain *chain, uint64_t start, enum lost_name lost_name);
/* Takes each record in turn, the first header included. */
enum chain_step header_chain_feed(struct header_chain *chain, const struct hfr_tar_record *record,
                                  uint64_t offset, bool ignore_zeros);
/* Takes a gap that ends at `end`. */
void header_chain_feed_gap(struct header_chain *chain, uint64_t end, bool size_known);

#endif
