/* Splits a slice into blocks top-down: makes the cut that saves most, then recurses on each
 * side. Unlike growing a block cell by cell, this detects a slight but lasting change in the
 * data. */
#include "block/cuts.h"

#include <string.h>

enum {
    /* A range of this many cells is first tried only at every few boundaries, to save time. */
    COARSE_CELLS_MIN = 8,
    COARSE_SPACING = 4,
};

struct cutter {
    const struct hfr_survey *survey;
    size_t gain;
    struct hfr_cells *blocks;
    size_t count;
    uint32_t costs[HFR_CELLS_MAX][HFR_CELLS_MAX + 1]; /* by first cell and end; 0 until known */
};

static size_t cost_of(struct cutter *cutter, size_t first, size_t end)
{
    uint32_t *cost = &cutter->costs[first][end];
    if (*cost == 0) {
        struct hfr_histogram histogram;
        hfr_survey_plane(&histogram, cutter->survey, (struct hfr_cells){first, end}, 0, 1);
        *cost = (uint32_t)histogram.cost;
    }
    return *cost;
}

struct cut {
    size_t at;
    size_t cost;
};

static void try_cut(struct cut *best, struct cutter *cutter, struct hfr_cells cells, size_t at)
{
    if (at <= cells.first || at >= cells.end)
        return;
    const size_t cost = cost_of(cutter, cells.first, at) + cost_of(cutter, at, cells.end);
    if (cost < best->cost)
        *best = (struct cut){at, cost};
}

/* Tries every few boundaries, and refines the best by bisection only if it beats no cut. */
static void divide(struct cutter *cutter, struct hfr_cells cells)
{
    const size_t spacing = cells.end - cells.first >= COARSE_CELLS_MIN ? COARSE_SPACING : 1;
    struct cut best = {0, SIZE_MAX};
    for (size_t at = cells.first - cells.first % spacing; at < cells.end; at += spacing)
        try_cut(&best, cutter, cells, at);

    const size_t uncut = best.at != 0 ? cost_of(cutter, cells.first, cells.end) : 0;
    for (size_t reach = spacing / 2; reach > 0 && best.cost < uncut; reach /= 2) {
        const size_t around = best.at;
        try_cut(&best, cutter, cells, around - reach);
        try_cut(&best, cutter, cells, around + reach);
    }

    if (best.cost < uncut && uncut - best.cost > cutter->gain) {
        divide(cutter, (struct hfr_cells){cells.first, best.at});
        divide(cutter, (struct hfr_cells){best.at, cells.end});
    } else {
        cutter->blocks[cutter->count++] = cells;
    }
}

size_t hfr_find_blocks(struct hfr_cells blocks[HFR_CELLS_MAX], const struct hfr_survey *survey,
                       size_t gain)
{
    struct cutter cutter;
    cutter.survey = survey;
    cutter.gain = gain;
    cutter.blocks = blocks;
    cutter.count = 0;
    memset(cutter.costs, 0, survey->cell_count * sizeof cutter.costs[0]);
    divide(&cutter, (struct hfr_cells){0, survey->cell_count});
    return cutter.count;
}
