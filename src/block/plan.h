/* The planner: the part of the chooser (encode.c) that decides where a slice is cut into blocks,
 * and how each is to be coded. */
#ifndef HFR_BLOCK_PLAN_H
#define HFR_BLOCK_PLAN_H

#include "block/survey.h"

struct hfr_plan {
    size_t size;
    size_t expected;        /* the payload's size, estimated from the counts */
    size_t tolerated;       /* a larger payload means a misleading sample: plan again */
    enum hfr_coding coding; /* any but HFR_PHRASES, which only a trial can judge */
    bool try_phrases;
    unsigned stride;
    struct hfr_byte_code codes[HFR_STRIDE_MAX];
};

struct hfr_planner {
    struct hfr_survey slice;
    struct hfr_survey block; /* a closer look at one block */
    struct hfr_plan plans[HFR_CELLS_MAX];
    size_t count;
};

/* Plans 1 to HFR_SLICE_SIZE bytes. */
void hfr_plan_slice(struct hfr_planner *planner, const uint8_t *data, size_t size,
                    const struct hfr_block_settings *settings);

/* Plans one block again from exact counts, when a sample has misled. */
void hfr_plan_exactly(struct hfr_planner *planner, struct hfr_plan *plan, const uint8_t *data,
                      const struct hfr_block_settings *settings);

/* The estimated size of some cells when coded as `stride` planes. */
size_t hfr_planes_cost(const struct hfr_survey *survey, struct hfr_cells cells, unsigned stride);

/* Returns the best stride for some cells, or 1 for no planes, and sets `*size` to their
 * estimated size with it. `all_bytes` is their histogram at a stride of 1. */
unsigned hfr_find_stride(const struct hfr_survey *survey, struct hfr_cells cells,
                         const struct hfr_histogram *all_bytes, size_t *size);

#endif
