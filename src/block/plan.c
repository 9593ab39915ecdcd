#include "block/plan.h"

#include "base/util.h"
#include "block/byte_code.h"
#include "table/table.h"

enum { THOROUGH_SIZE_MIN = 2048 };

struct effort {
    size_t cell_size;
    size_t sample_step;
    size_t split_gain; /* the bytes that a new block must save, for its header and its time */
    bool favour_speed;
};

static const struct effort efforts[HUFAR_LEVEL_BEST + 1] = {
    [1] = {65536, 32, 512, true}, [2] = {32768, 16, 256, true}, [3] = {16384, 16, 128, true},
    [4] = {16384, 8, 128, true},  [5] = {16384, 4, 96, true},   [6] = {16384, 2, 64, true},
    [7] = {16384, 1, 40, false},  [8] = {8192, 1, 40, false},   [9] = {4096, 1, 40, false},
};

static size_t planes_cost(const struct hfr_survey *survey, unsigned stride)
{
    size_t cost = stride;
    for (unsigned plane = 0; plane < stride; plane++) {
        struct hfr_histogram histogram;
        hfr_survey_plane(&histogram, survey, plane, stride);
        cost += hfr_histogram_cost(&histogram);
    }
    return cost;
}

/* More planes mean more trees to build, so each wider stride must be clearly better. */
static unsigned find_stride(const struct hfr_survey *survey, const struct hfr_histogram *whole)
{
    /* Numbers of any width show a little in the narrower strides, so other data can leave early. */
    const bool try_all = whole->total == whole->size && whole->size >= THOROUGH_SIZE_MIN;
    unsigned best = 1;
    size_t best_cost = hfr_histogram_cost(whole);
    for (unsigned stride = 2; stride <= HFR_STRIDE_MAX; stride *= 2) {
        const size_t cost = planes_cost(survey, stride);
        const size_t margin = best_cost / 64;
        if (cost < best_cost - margin) {
            best = stride;
            best_cost = cost;
        } else if (!try_all && cost >= best_cost + (best == 1 ? 0 : margin)) {
            break;
        }
    }
    return best;
}

static void plan_planes(struct hfr_plan *plan, const struct hfr_survey *survey, bool favour_speed)
{
    plan->coding = HFR_PLANES;
    plan->expected = 1 + plan->stride;
    for (unsigned plane = 0; plane < plan->stride; plane++) {
        struct hfr_histogram histogram;
        hfr_survey_plane(&histogram, survey, plane, plan->stride);
        plan->expected += hfr_choose_byte_code(&plan->codes[plane], &histogram, favour_speed);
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
    if (size < plan->size && size < plan->expected + (favour_speed ? plan->expected / 200 : 0)) {
        plan->coding = HFR_TABLE;
        plan->expected = size;
    }
}

static void plan_block(struct hfr_plan *plan, const struct hfr_survey *survey,
                       const struct hfr_histogram *histogram,
                       const struct hfr_block_settings *settings)
{
    const bool favour_speed = efforts[settings->level].favour_speed;
    plan->size = survey->size;
    plan->try_phrases = false;
    plan->stride =
        settings->stride == HUFAR_STRIDE_AUTO ? find_stride(survey, histogram) : settings->stride;
    if (plan->stride > 1) {
        plan_planes(plan, survey, favour_speed);
    } else {
        plan->expected = hfr_choose_byte_code(&plan->codes[0], histogram, favour_speed);
        plan->coding = plan->codes[0].coding;
    }
    if (settings->table)
        consider_table(plan, histogram, settings->table, favour_speed);
}

/* A block grows by a cell for as long as one tree for both is about as good as one for each. */
size_t hfr_plan_chunk(struct hfr_plan plans[HFR_PLANS_MAX], const uint8_t *data, size_t size,
                      const struct hfr_block_settings *settings)
{
    const struct effort *effort = &efforts[settings->level];
    struct hfr_survey block;
    struct hfr_histogram block_counts;
    hfr_survey_take(&block, data, hfr_min(size, effort->cell_size), effort->sample_step);
    hfr_survey_plane(&block_counts, &block, 0, 1);
    size_t block_cost = hfr_histogram_cost(&block_counts);

    size_t count = 0;
    for (size_t at = effort->cell_size; at < size; at += effort->cell_size) {
        struct hfr_survey cell;
        struct hfr_histogram cell_counts;
        hfr_survey_take(&cell, data + at, hfr_min(size - at, effort->cell_size),
                        effort->sample_step);
        hfr_survey_plane(&cell_counts, &cell, 0, 1);
        const size_t cell_cost = hfr_histogram_cost(&cell_counts);

        struct hfr_histogram both = block_counts;
        hfr_histogram_add(&both, &cell_counts);
        const size_t both_cost = hfr_histogram_cost(&both);
        if (both_cost <= block_cost + cell_cost + effort->split_gain) {
            hfr_survey_add(&block, &cell);
            block_counts = both;
            block_cost = both_cost;
        } else {
            plan_block(&plans[count++], &block, &block_counts, settings);
            block = cell;
            block_counts = cell_counts;
            block_cost = cell_cost;
        }
    }
    plan_block(&plans[count++], &block, &block_counts, settings);
    return count;
}

void hfr_plan_exactly(struct hfr_plan *plan, const uint8_t *data,
                      const struct hfr_block_settings *settings)
{
    struct hfr_survey survey;
    struct hfr_histogram histogram;
    hfr_survey_take(&survey, data, plan->size, 1);
    hfr_survey_plane(&histogram, &survey, 0, 1);
    plan_block(plan, &survey, &histogram, settings);
}
