/* Decides whether to code part of a slice as differences. It first looks for arrays at uneven
 * offsets across the slice (numbers/gaps.h), and then for a run of planned blocks that each have
 * a period (numbers/search.h). The result is kept only if it beats the plans that it replaces. */
#include "block/arrays.h"

#include "block/workspace.h"

/* Differences are slower than planes to encode and decode, so they must save this fraction. */
enum { SAVING_DIVISOR = 100 };

/* One byte in this many is counted to estimate the size as planes. */
enum { SAMPLE_STEP = 16 };

/* Neighbouring plans, to become one block. */
struct run {
    size_t end; /* the plan after the last */
    size_t size;
    size_t expected;
};

static void take_plan(struct run *run, struct hfr_planner *planner)
{
    const struct hfr_plan *const plan = &planner->plans[run->end++];
    run->size += plan->size;
    run->expected += plan->expected;
}

/* Takes all the slice's plans, if it holds arrays at uneven offsets. */
static bool find_uneven_arrays(struct run *run, struct hfr_prediction *prediction,
                               const uint8_t *data, unsigned stride,
                               struct hfr_workspace *workspace)
{
    struct run all = {0};
    while (all.end < workspace->planner.count)
        take_plan(&all, &workspace->planner);
    const unsigned width = hfr_find_gaps(&workspace->differences.gaps, data, all.size);
    if (width == 0 || (stride != HUFAR_STRIDE_AUTO && width != stride))
        return false;

    *run = all;
    *prediction = (struct hfr_prediction){.width = width};
    const struct hfr_array array = hfr_close_gaps(&workspace->differences, data, all.size, width);
    struct hfr_survey *const survey = &workspace->planner.block;
    hfr_survey_take(survey, array.data, array.size, HFR_SLICE_SIZE, SAMPLE_STEP);
    const size_t planes_size = hfr_planes_cost(survey, (struct hfr_cells){0, 1}, width);

    size_t expected = 0;
    const size_t period = hfr_find_period(array, planes_size, &expected);
    if (period != 0 && expected < planes_size) {
        const struct hfr_layout layout = hfr_find_layout(array, period, &workspace->rows);
        *prediction = layout.prediction;
        hfr_shift_gaps(&workspace->differences.gaps, layout.offset);
    }
    return true;
}

static size_t period_of(const struct hfr_plan *plan, const uint8_t *data, unsigned stride)
{
    size_t expected = 0;
    return hfr_find_period((struct hfr_array){data, plan->size, stride}, plan->expected, &expected);
}

/* Takes the next plan if it has a period, and those after it that have one too. */
static bool find_even_array(struct run *run, struct hfr_prediction *prediction, const uint8_t *data,
                            unsigned stride, struct hfr_workspace *workspace)
{
    struct hfr_planner *const planner = &workspace->planner;
    while (run->end < planner->count &&
           period_of(&planner->plans[run->end], data + run->size, stride) != 0)
        take_plan(run, planner);

    const struct hfr_array array = {data, run->size, stride};
    size_t expected = 0;
    const size_t period = hfr_find_period(array, 2 * run->size, &expected);
    if (period == 0)
        return false;
    const struct hfr_layout layout = hfr_find_layout(array, period, &workspace->rows);
    *prediction = layout.prediction;
    workspace->differences.gaps.count = 0;
    hfr_shift_gaps(&workspace->differences.gaps, layout.offset);
    return true;
}

static bool encode_run(struct hfr_block *block, uint8_t *payload, const uint8_t *data,
                       const struct run *run, const struct hfr_prediction *prediction,
                       const struct hfr_block_settings *settings, struct hfr_workspace *workspace)
{
    block->coding = HFR_DIFFERENCES;
    block->size = run->size;
    block->checksum = hfr_hash(data, block->size, block->position);
    const size_t room = run->expected - run->expected / SAVING_DIVISOR;
    struct hfr_payload_writer writer = {payload, payload + room, block->checksum, settings,
                                        workspace};
    hfr_encode_differences(&writer, data, run->size, prediction);
    if (!writer.next)
        return false;
    block->payload_size = (size_t)(writer.next - payload);
    workspace->next_plan = run->end;
    return true;
}

bool hfr_try_differences(struct hfr_block *block, uint8_t *payload, const uint8_t *data,
                         const struct hfr_block_settings *settings, struct hfr_workspace *workspace)
{
    const unsigned stride = settings->stride;
    if (settings->huffman_only || stride == HUFAR_STRIDE_OFF ||
        workspace->next_plan < workspace->plans_tried)
        return false;

    struct hfr_prediction prediction;
    struct run run;
    if (workspace->next_plan == 0 &&
        find_uneven_arrays(&run, &prediction, data, stride, workspace) &&
        encode_run(block, payload, data, &run, &prediction, settings, workspace))
        return true;

    run = (struct run){.end = workspace->next_plan};
    const bool is_array = find_even_array(&run, &prediction, data, stride, workspace);
    workspace->plans_tried = run.end + 1; /* the plan that ended the run has no period */
    return is_array && encode_run(block, payload, data, &run, &prediction, settings, workspace);
}
