/* The first step of the chooser in format 2: which parts of a chunk are worth a search for matches.
 */
#ifndef HFR_BLOCK_SPANS_H
#define HFR_BLOCK_SPANS_H

#include "block/block.h"
#include "match/probe.h"

struct hfr_span {
    size_t size;
    bool has_repeats;
    /* With repeats: a rough guess at its size without matches, or 0 if none was made. */
    size_t plain_size;
    bool may_be_numbers; /* and it is short enough to be coded both ways */
};

struct hfr_spans {
    size_t count;
    struct hfr_span items[HFR_ZONES_MAX];
};

void hfr_find_spans(struct hfr_spans *spans, const uint8_t *data, size_t size,
                    const struct hfr_block_settings *settings, struct hfr_workspace *workspace);

#endif
