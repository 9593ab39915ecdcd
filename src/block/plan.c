#include "block/plan.h"

#include "base/util.h"
#include "block/byte_code.h"
#include "block/cuts.h"
#include "block/effort.h"
#include "table/table.h"

#include <string.h>

/* Below this, the search for a quicker tree takes more time than it can save. */
enum { QUICKEN_SIZE_MIN = 48 * 1024 };

size_t hfr_planes_cost(const struct hfr_survey *survey, struct hfr_cells cells, unsigned stride)
{
    size_t cost = stride;
    for (unsigned plane = 0; plane < stride; plane++) {
        struct hfr_histogram histogram;
        hfr_survey_plane(&histogram, survey, cells, plane, stride);
        cost += histogram.cost;
    }
    return cost;
}

/* More planes mean more trees to build, so each wider stride must be clearly better. */
unsigned hfr_find_stride(const struct hfr_survey *survey, struct hfr_cells cells,
                         const struct hfr_histogram *whole, size_t *size)
{
    unsigned best = 1;
    *size = whole->cost;
    if (!hfr_survey_is_periodic(survey, cells, whole))
        return best;
    for (unsigned stride = 2; stride <= HFR_STRIDE_MAX; stride *= 2) {
        const size_t cost = hfr_planes_cost(survey, cells, stride);
        const size_t margin = *size / 64;
        if (cost < *size - margin) {
            best = stride;
            *size = cost;
        } else if (best > 1 && cost > *size + margin) {
            break;
        }
    }
    return best;
}

static void plan_planes(struct hfr_plan *plan, const struct hfr_survey *survey,
                        struct hfr_cells cells, bool favour_speed)
{
    plan->coding = HFR_PLANES;
    plan->expected = 1 + plan->stride;
    for (unsigned plane = 0; plane < plan->stride; plane++) {
        struct hfr_histogram histogram;
        hfr_survey_plane(&histogram, survey, cells, plane, plan->stride);
        plan->expected +=
            hfr_choose_byte_code(&plan->codes[plane], &histogram, favour_speed, QUICKEN_SIZE_MIN);
    }
    if (plan->expected >= plan->size) {
        plan->coding = HFR_STORED;
        plan->expected = plan->size;
    }
}

/* The static tree saves the decoder building one, so it wins a near tie. */
static void consider_table(struct hfr_plan *plan, const struct hfr_histogram *histogram,
                           const hufar_table *table, bool favour_speed)
{
    const size_t size = hfr_histogram_coded_size(histogram, hfr_table_byte_shape(table)->length);
    const size_t naming = plan->size >= HFR_CELL_SIZE_MIN ? sizeof(uint64_t) : 0; /* its identity */
    const size_t allowed = plan->expected + (favour_speed ? plan->expected / 125 : 0);
    if (size >= plan->size || size + naming >= allowed)
        return;

    /* The table codes any byte. A tree that left bytes out would have failed on them, and been
     * rebuilt from exact counts, so the table must not hide them at a greater cost. */
    const bool tree_is_partial =
        plan->coding == HFR_BYTES && memchr(plan->codes[0].lengths, 0, 256);
    plan->tolerated = tree_is_partial ? allowed + plan->size / 1024 : size + size / 24 + 64;
    plan->coding = HFR_TABLE;
    plan->expected = size;
}

static void plan_block(struct hfr_plan *plan, const struct hfr_survey *survey,
                       struct hfr_cells cells, const struct hfr_block_settings *settings)
{
    const bool favour_speed = hfr_effort(settings->level)->favour_speed;
    struct hfr_histogram histogram;
    hfr_survey_plane(&histogram, survey, cells, 0, 1);
    plan->size = histogram.size;
    plan->try_phrases = false;
    plan->stride = settings->stride == HUFAR_STRIDE_AUTO
                       ? hfr_find_stride(survey, cells, &histogram, &plan->expected)
                       : settings->stride;
    if (plan->stride > 1) {
        plan_planes(plan, survey, cells, favour_speed);
    } else {
        plan->expected =
            hfr_choose_byte_code(&plan->codes[0], &histogram, favour_speed, QUICKEN_SIZE_MIN);
        plan->coding = plan->codes[0].coding;
    }
    plan->tolerated = plan->expected + plan->expected / 8 + 128;
    if (settings->table)
        consider_table(plan, &histogram, settings->table, favour_speed);
}

static size_t step_for(size_t size, const struct hfr_effort *effort)
{
    size_t step = effort->sample_step;
    while (step > 1 && size / step < effort->samples_min)
        step /= 2;
    return step;
}

static void plan_afresh(struct hfr_planner *planner, struct hfr_plan *plan, const uint8_t *data,
                        size_t size, size_t step, const struct hfr_block_settings *settings)
{
    hfr_survey_take(&planner->block, data, size, size, step);
    plan_block(plan, &planner->block, (struct hfr_cells){0, 1}, settings);
}

void hfr_plan_slice(struct hfr_planner *planner, const uint8_t *data, size_t size,
                    const struct hfr_block_settings *settings)
{
    const struct hfr_effort *effort = hfr_effort(settings->level);
    struct hfr_cells blocks[HFR_CELLS_MAX];
    const size_t first_step = step_for(size, effort);
    hfr_survey_take(&planner->slice, data, size, effort->cell_size, first_step);
    planner->count = hfr_find_blocks(blocks, &planner->slice, effort->split_gain);

    for (size_t i = 0; i < planner->count; i++) {
        const size_t block_size = hfr_survey_size(&planner->slice, blocks[i]);
        const size_t step = step_for(block_size, effort);
        if (step < first_step)
            plan_afresh(planner, &planner->plans[i], data, block_size, step, settings);
        else
            plan_block(&planner->plans[i], &planner->slice, blocks[i], settings);
        data += block_size;
    }
}

void hfr_plan_exactly(struct hfr_planner *planner, struct hfr_plan *plan, const uint8_t *data,
                      const struct hfr_block_settings *settings)
{
    plan_afresh(planner, plan, data, plan->size, 1, settings);
}
