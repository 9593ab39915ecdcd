/* The inside of a workspace. It is large, but a page costs nothing until it is touched. */
#ifndef HFR_BLOCK_WORKSPACE_H
#define HFR_BLOCK_WORKSPACE_H

#include "block/phrases.h"
#include "block/plan.h"
#include "block/planes.h"
#include "kernel/kernel.h"

struct hfr_workspace {
    struct hfr_scratch scratch;
    struct hfr_planes_workspace planes;
    struct hfr_shape shape;
    struct hfr_phrase_workspace *phrases;

    /* The chunk being encoded. */
    struct hfr_planner planner;
    size_t next_plan;
};

#endif
