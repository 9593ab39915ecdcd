/* The inside of a workspace. It is large, but a page costs nothing until it is touched. */
#ifndef HFR_BLOCK_WORKSPACE_H
#define HFR_BLOCK_WORKSPACE_H

#include "block/differences.h"
#include "block/phrases.h"
#include "block/plan.h"
#include "block/planes.h"
#include "block/section.h"
#include "block/spans.h"
#include "block/substream.h"
#include "match/finder.h"

struct hfr_workspace {
    struct hfr_scratch scratch;
    struct hfr_shape shape;
    struct hfr_phrase_workspace *phrases;
    uint8_t sparse[HFR_SPARSE_ROOM];
    uint8_t flipped[HFR_SUBSTREAM_MAX + HFR_SLACK]; /* a sparse list, XORed with its common byte */
    union {                                         /* a block has one coding */
        struct hfr_planes_workspace planes;
        struct hfr_section section;
        struct hfr_differences_workspace differences;
    };

    /* The chunk being encoded. */
    struct hfr_probe probe;
    struct hfr_spans spans;
    size_t next_span;
    size_t span_left; /* the bytes of the last span that are in no slice yet */
    struct hfr_row_memory rows;

    /* The slice being encoded. */
    struct hfr_planner planner;
    size_t next_plan;
    size_t plans_tried; /* those before this one have been looked at for differences */

    uint8_t finder_memory[];
};

#endif
