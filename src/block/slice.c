/* Codes the blocks of a slice as the planner (plan.c) decided. Byte counts cannot predict what
 * phrases will save, so those are tried first, on small pieces and then in full. A plan that
 * fails is made again from exact counts, and if that fails too the block is stored. */
#include "block/slice.h"

#include "base/util.h"
#include "block/stored.h"
#include "block/workspace.h"
#include "table/table.h"

enum {
    /* Phrases are tried on TRIAL_SIZE bytes in every TRIAL_SPACING. */
    TRIAL_SIZE = 1024,
    TRIAL_SPACING = 64 * 1024,
    /* A block up to this size is cheap enough to try in full. */
    SMALL_BLOCK_SIZE = 4 * TRIAL_SIZE,
    /* Trials are rough, so they pass at up to this many eighths of the plan's size. */
    TRIAL_PASS_EIGHTHS = 9,
    /* Phrases must beat the plans by this fraction, which covers the error of an estimate. */
    PHRASES_MARGIN_DIVISOR = 50,
};

/* Codes a few pieces with phrases, to see whether coding the whole block is worth a try. */
static bool phrases_may_pay(const struct hfr_plan *plan, const uint8_t *data,
                            const struct hfr_block_settings *settings,
                            struct hfr_workspace *workspace)
{
    if (plan->coding == HFR_REPEAT)
        return false;
    if (plan->size <= SMALL_BLOCK_SIZE)
        return true;

    const size_t trials = hfr_divide_up(plan->size, TRIAL_SPACING);
    size_t coded = 0;
    for (size_t trial = 0; trial < trials; trial++) {
        uint8_t payload[TRIAL_SIZE + HFR_SLACK];
        const size_t at = (plan->size - TRIAL_SIZE) * (2 * trial + 1) / (2 * trials);
        const uint8_t *end =
            hfr_encode_phrases(payload, payload + TRIAL_SIZE, data + at, TRIAL_SIZE,
                               settings->table, false, workspace->phrases, &workspace->scratch);
        coded += end ? (size_t)(end - payload) : 2 * TRIAL_SIZE;
    }
    return (uint64_t)coded * plan->size <
           (uint64_t)plan->expected * trials * TRIAL_SIZE * TRIAL_PASS_EIGHTHS / 8;
}

size_t hfr_begin_slice(const uint8_t *data, size_t size, const struct hfr_block_settings *settings,
                       struct hfr_workspace *workspace)
{
    hfr_plan_slice(&workspace->planner, data, size, settings);
    workspace->next_plan = workspace->plans_tried = 0;
    size_t expected = 0;
    for (size_t i = 0; i < workspace->planner.count; i++) {
        struct hfr_plan *plan = &workspace->planner.plans[i];
        plan->try_phrases =
            hfr_phrases_to_try(settings) && phrases_may_pay(plan, data, settings, workspace);
        data += plan->size;
        expected += plan->expected;
    }
    return expected;
}

bool hfr_slice_is_done(const struct hfr_workspace *workspace)
{
    return workspace->next_plan >= workspace->planner.count;
}

/* Codes the next run of plans that passed their trial as one block of phrases: the code is the
 * table's, so there is nothing to gain by cutting. Returns the end of the payload, or NULL if
 * there is no such run or phrases do not beat its plans. */
static uint8_t *try_phrases(size_t *size, uint8_t *payload, const uint8_t *data,
                            const struct hfr_block_settings *settings,
                            struct hfr_workspace *workspace)
{
    size_t next = workspace->next_plan;
    size_t expected = 0;
    *size = 0;
    for (; next < workspace->planner.count && workspace->planner.plans[next].try_phrases; next++) {
        workspace->planner.plans[next].try_phrases = false;
        *size += workspace->planner.plans[next].size;
        expected += workspace->planner.plans[next].expected;
    }
    if (*size == 0)
        return NULL;

    const bool exact = settings->level == HUFAR_LEVEL_BEST;
    uint8_t *end = hfr_encode_phrases(
        payload, payload + expected - 1 - expected / PHRASES_MARGIN_DIVISOR, data, *size,
        settings->table, exact, workspace->phrases, &workspace->scratch);
    if (end)
        workspace->next_plan = next;
    return end;
}

/* Returns the end of the payload, or NULL if the plan does not suit the data within `room`. */
static uint8_t *follow_plan(uint8_t *payload, size_t room, const uint8_t *data,
                            const struct hfr_plan *plan, const struct hfr_block_settings *settings,
                            struct hfr_workspace *workspace)
{
    struct hfr_payload_writer writer = {payload, payload + hfr_min(room, plan->size - 1), 0,
                                        settings, workspace};
    switch (plan->coding) {
    case HFR_REPEAT:
        payload[0] = data[0];
        return hfr_is_repeat(data, plan->size, data[0]) ? payload + 1 : NULL;
    case HFR_BYTES:
        hfr_write_with_code(&writer, data, plan->size, plan->codes[0].lengths);
        return writer.next;
    case HFR_TABLE:
        hfr_write_symbols(&writer, data, plan->size, hfr_table_byte_shape(settings->table));
        return writer.next;
    case HFR_PLANES:
        hfr_encode_planes(&writer, data, plan->size, plan->codes, plan->stride);
        return writer.next;
    default: /* stored: no plan has another coding */
        return NULL;
    }
}

void hfr_encode_planned(struct hfr_block *block, uint8_t *payload, const uint8_t *data,
                        const struct hfr_block_settings *settings, struct hfr_workspace *workspace)
{
    block->coding = HFR_PHRASES;
    const uint8_t *end = try_phrases(&block->size, payload, data, settings, workspace);
    if (!end) {
        struct hfr_plan *plan = &workspace->planner.plans[workspace->next_plan++];
        end = follow_plan(payload, plan->tolerated, data, plan, settings, workspace);
        if (!end && plan->coding != HFR_STORED) {
            hfr_plan_exactly(&workspace->planner, plan, data, settings);
            end = follow_plan(payload, plan->size, data, plan, settings, workspace);
        }
        block->coding = plan->coding;
        block->size = plan->size;
    }
    if (!end) {
        hfr_store_block(block, payload, data, block->size);
        return;
    }
    block->payload_size = (size_t)(end - payload);
    block->checksum = hfr_hash(data, block->size, block->position);
}

void hfr_store_block(struct hfr_block *block, uint8_t *payload, const uint8_t *data, size_t size)
{
    block->coding = HFR_STORED;
    block->size = block->payload_size = size;
    block->checksum = hfr_hash(data, size, block->position);
    hfr_copy_stored(payload, data, size, block->checksum);
}
