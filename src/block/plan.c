/* Plans a slice from byte counts alone, because coding it each way would take several times as
 * long. The slice is sampled (survey.c) and cut where its statistics change (cuts.c). Each block
 * then gets the coding with the smallest estimate: stored, repeat, its own Huffman code, planes
 * or the table's byte code.
 *
 * A sample can mislead, so each plan also has a size limit. If coding exceeds it, slice.c asks
 * for a new plan from exact counts. */
#include "block/plan.h"

#include "base/util.h"
#include "block/byte_code.h"
#include "block/cuts.h"
#include "block/effort.h"
#include "table/table.h"

#include <string.h>

enum {
    /* A wider stride has more trees to build, so it must save this fraction of the size. */
    STRIDE_MARGIN_DIVISOR = 64,
    /* Where speed is favoured, the table's code may be larger by this fraction (0.8%). */
    TABLE_BONUS_DIVISOR = 125,
    /* A payload may exceed its estimate by a fraction plus some bytes of sampling noise. Tighter
     * limits catch more bad samples, but code more blocks twice. */
    OVERRUN_DIVISOR = 8,
    OVERRUN_BYTES = 128,
    /* The same for the table's code, which was not fitted to the sample and so should stray
     * less. */
    TABLE_OVERRUN_DIVISOR = 24,
    TABLE_OVERRUN_BYTES = 64,
    /* The same, as a fraction of the block, where the table replaces a code that omits bytes. */
    PARTIAL_OVERRUN_DIVISOR = 1024,
};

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

/* Tries ever wider strides, and stops once one is clearly worse than a narrower one that paid. */
unsigned hfr_find_stride(const struct hfr_survey *survey, struct hfr_cells cells,
                         const struct hfr_histogram *all_bytes, size_t *size)
{
    unsigned best = 1;
    *size = all_bytes->cost;
    if (!hfr_survey_is_periodic(survey, cells, all_bytes))
        return best;
    for (unsigned stride = 2; stride <= HFR_STRIDE_MAX; stride *= 2) {
        const size_t cost = hfr_planes_cost(survey, cells, stride);
        const size_t margin = *size / STRIDE_MARGIN_DIVISOR;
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

/* Switches the plan to the table's byte code if that is smaller. The decoder has that tree ready
 * built, so where speed is favoured it also wins a near tie. */
static void consider_table(struct hfr_plan *plan, const struct hfr_histogram *histogram,
                           const hufar_table *table, bool favour_speed)
{
    const size_t size = hfr_histogram_coded_size(histogram, hfr_table_byte_shape(table)->length);
    /* After a long header, the payload ends with the table's identity. A block this small is
     * likely to get a short header. */
    const size_t id_size = plan->size >= HFR_CELL_SIZE_MIN ? sizeof(uint64_t) : 0;
    const size_t allowed =
        plan->expected + (favour_speed ? plan->expected / TABLE_BONUS_DIVISOR : 0);
    if (size >= plan->size || size + id_size >= allowed)
        return;

    /* If the sample missed some bytes, a code that omits them fails and is rebuilt from exact
     * counts. The table's code has every byte and cannot fail that way, so a tight limit must
     * catch the bad sample instead. */
    const bool tree_is_partial =
        plan->coding == HFR_BYTES && memchr(plan->codes[0].lengths, 0, 256);
    plan->tolerated = tree_is_partial ? allowed + plan->size / PARTIAL_OVERRUN_DIVISOR
                                      : size + size / TABLE_OVERRUN_DIVISOR + TABLE_OVERRUN_BYTES;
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
    plan->tolerated = plan->expected + plan->expected / OVERRUN_DIVISOR + OVERRUN_BYTES;
    if (settings->table)
        consider_table(plan, &histogram, settings->table, favour_speed);
}

/* The level's sampling step, reduced until `size` bytes give enough samples. */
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
