/* The top level of the chooser, which picks each block's extent and coding (block.h defines the
 * terms). The chunk is divided into spans. A span with repeats becomes a single block of matches,
 * if that beats Huffman coding alone. Any other span is coded slice by slice. */
#include "block/encode.h"

#include "block/arrays.h"
#include "block/matches.h"
#include "block/workspace.h"

enum {
    BYTES_PER_ROW_TRIAL = 256, /* of a chunk, for each row length that the search may try */
    /* How far estimates can be too high, as divisors: a span's guess, the planner's estimate, and
     * that of a span so short that its sample is small. */
    GUESS_ERROR = 3,
    PLAN_ERROR = 128,
    SHORT_PLAN_ERROR = 10,
};

size_t hfr_chunk_size(const struct hfr_block_settings *settings)
{
    return settings->huffman_only ? HFR_SLICE_SIZE : hfr_searches[settings->level].block_size;
}

void hfr_begin_chunk(const uint8_t *data, size_t size, const struct hfr_block_settings *settings,
                     struct hfr_workspace *workspace)
{
    hfr_find_spans(&workspace->spans, data, size, settings, workspace);
    workspace->next_span = workspace->span_left = 0;
    workspace->next_plan = workspace->planner.count = 0;
    workspace->rows = (struct hfr_row_memory){.budget = size / BYTES_PER_ROW_TRIAL};
}

/* Slices end at multiples of their size, as in format 1, whatever span they begin in. */
static size_t slice_size(uint64_t position, size_t left)
{
    return hfr_min(HFR_SLICE_SIZE - (size_t)(position % HFR_SLICE_SIZE), left);
}

/* What the planner expects Huffman coding alone to take. */
static size_t planned_size(const struct hfr_block *block, const uint8_t *data,
                           const struct hfr_block_settings *settings,
                           struct hfr_workspace *workspace)
{
    size_t expected = 0;
    for (size_t at = 0, size = 0; at < block->size; at += size) {
        size = slice_size(block->position + at, block->size - at);
        expected += hfr_begin_slice(data + at, size, settings, workspace);
    }
    workspace->planner.count = 0;
    return expected;
}

static void encode_slice_block(struct hfr_block *block, uint8_t *payload, const uint8_t *data,
                               const struct hfr_block_settings *settings,
                               struct hfr_workspace *workspace)
{
    if (!hfr_try_differences(block, payload, data, settings, workspace))
        hfr_encode_planned(block, payload, data, settings, workspace);
}

/* Codes a span of at most one slice without matches, to learn its exact size. Overwrites the
 * payload. */
static size_t size_without_matches(uint8_t *payload, const uint8_t *data, size_t size,
                                   const struct hfr_block_settings *settings,
                                   struct hfr_workspace *workspace)
{
    size_t total = 0;
    hfr_begin_slice(data, size, settings, workspace);
    for (struct hfr_block block = {0}; !hfr_slice_is_done(workspace); data += block.size) {
        encode_slice_block(&block, payload, data, settings, workspace);
        total += block.payload_size;
    }
    return total;
}

/* Fails unless the payload is smaller than `rival`. */
static bool encode_matches(struct hfr_block *block, uint8_t *payload, size_t rival,
                           const uint8_t *data, const struct hfr_block_settings *settings,
                           struct hfr_workspace *workspace)
{
    struct hfr_payload_writer writer = {payload, payload + rival - 1, block->checksum, settings,
                                        workspace};
    block->coding = hfr_encode_matches(&writer, data, block->size);
    block->payload_size = writer.next ? (size_t)(writer.next - payload) : 0;
    return writer.next != NULL;
}

/* Codes a span with matches, and returns whether that beats coding it without. The closer the
 * result, the better the figure it is compared with: the span's rough guess, then the planner's
 * estimate, then a real encoding. */
static bool try_matches(struct hfr_block *block, uint8_t *payload, const uint8_t *data,
                        const struct hfr_span *span, const struct hfr_block_settings *settings,
                        struct hfr_workspace *workspace)
{
    block->size = span->size;
    block->checksum = hfr_hash(data, span->size, block->position);
    if (!span->may_be_numbers) {
        if (!encode_matches(block, payload, span->size, data, settings, workspace))
            return false;
        const size_t size = block->payload_size;
        if (size + size / GUESS_ERROR < span->plain_size)
            return true;
        const size_t planned = planned_size(block, data, settings, workspace);
        if (span->size > HFR_ZONE_SIZE || planned <= size)
            return size + size / PLAN_ERROR < planned;
        if (size + size / SHORT_PLAN_ERROR < planned)
            return true;
    }
    const size_t rival = size_without_matches(payload, data, span->size, settings, workspace);
    return encode_matches(block, payload, rival, data, settings, workspace);
}

void hfr_encode_block(struct hfr_block *block, uint8_t *payload, const uint8_t *data,
                      const struct hfr_block_settings *settings, struct hfr_workspace *workspace)
{
    if (hfr_slice_is_done(workspace)) {
        if (workspace->span_left == 0) {
            const struct hfr_span *const span = &workspace->spans.items[workspace->next_span++];
            if (span->has_repeats && try_matches(block, payload, data, span, settings, workspace))
                return;
            workspace->span_left = span->size;
        }
        const size_t size = slice_size(block->position, workspace->span_left);
        hfr_begin_slice(data, size, settings, workspace);
        workspace->span_left -= size;
    }
    encode_slice_block(block, payload, data, settings, workspace);
}
