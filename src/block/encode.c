/* The chooser from the top. A chunk is divided into spans. One with repeats becomes a single block
 * of matches, if that beats Huffman coding alone. Any other is coded slice by slice. */
#include "block/encode.h"

#include "block/arrays.h"
#include "block/matches.h"
#include "block/workspace.h"

/* Row lengths are tried at the rate of one for this many bytes of a chunk. */
enum { BYTES_PER_ROW_TRIAL = 256 };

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

/* Whether the planner expects Huffman coding alone to take less than `rival` bytes, or no more than
 * its estimates can be wrong by. */
static bool plans_beat(size_t rival, const struct hfr_block *block, const uint8_t *data,
                       const struct hfr_block_settings *settings, struct hfr_workspace *workspace)
{
    size_t expected = 0;
    for (size_t at = 0, size = 0; at < block->size; at += size) {
        size = slice_size(block->position + at, block->size - at);
        expected += hfr_begin_slice(data + at, size, settings, workspace);
    }
    workspace->planner.count = 0;
    return expected <= rival + rival / 128;
}

static void encode_slice_block(struct hfr_block *block, uint8_t *payload, const uint8_t *data,
                               const struct hfr_block_settings *settings,
                               struct hfr_workspace *workspace)
{
    if (!hfr_try_differences(block, payload, data, settings, workspace))
        hfr_encode_planned(block, payload, data, settings, workspace);
}

/* What a span of at most one slice really takes without matches. Overwrites the payload. */
static size_t rehearse(uint8_t *payload, const uint8_t *data, size_t size,
                       const struct hfr_block_settings *settings, struct hfr_workspace *workspace)
{
    size_t total = 0;
    hfr_begin_slice(data, size, settings, workspace);
    for (struct hfr_block block = {0}; !hfr_slice_is_done(workspace); data += block.size) {
        encode_slice_block(&block, payload, data, settings, workspace);
        total += block.payload_size;
    }
    return total;
}

static bool try_matches(struct hfr_block *block, uint8_t *payload, const uint8_t *data,
                        const struct hfr_span *span, const struct hfr_block_settings *settings,
                        struct hfr_workspace *workspace)
{
    const size_t rival = span->may_be_numbers
                             ? rehearse(payload, data, span->size, settings, workspace)
                             : span->size;
    block->size = span->size;
    block->checksum = hfr_hash(data, span->size, block->position);
    struct hfr_payload_writer writer = {payload, payload + rival - 1, block->checksum, settings,
                                        workspace};
    block->coding = hfr_encode_matches(&writer, data, span->size);
    if (!writer.next)
        return false;
    block->payload_size = (size_t)(writer.next - payload);
    /* A rough guess will do where matches win by far. */
    return span->may_be_numbers || block->payload_size < span->plain_size * 3 / 4 ||
           !plans_beat(block->payload_size, block, data, settings, workspace);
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
