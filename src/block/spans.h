/* Divides a chunk into spans: runs of 64 KiB zones that are, or are not, worth a search for
 * matches. In format 1 the chunk is one span without repeats. */
#ifndef HFR_BLOCK_SPANS_H
#define HFR_BLOCK_SPANS_H

#include "block/block.h"
#include "match/probe.h"

struct hfr_span {
    size_t size;
    bool has_repeats;
    /* With repeats: a rough guess at its size without matches, or 0 if none was made. */
    size_t plain_size;
    bool may_be_numbers; /* code it with and without matches, and keep the smaller */
};

struct hfr_spans {
    size_t count;
    struct hfr_span items[HFR_ZONES_MAX];
};

void hfr_find_spans(struct hfr_spans *spans, const uint8_t *data, size_t size,
                    const struct hfr_block_settings *settings, struct hfr_workspace *workspace);

#endif
