/* Expands a payload of phrases (docs/format.md, "Phrases"). Each token is a table lookup and a
 * short copy, so speed is set by cache misses and branches. The fast path looks phrases up well
 * before it copies them, copies a fixed width, and runs only where no buffer can be overrun. */
#include "block/phrases.h"

#include "base/bits.h"
#include "table/phrase_code.h"
#include "table/table.h"

enum {
    BATCH = HFR_INDEX_BATCH,
    COPY_SIZE = HFR_PHRASE_SIZE_MAX / 2,
    BURST = 512,     /* tokens that are expanded together */
    LAG = 4 * BATCH, /* tokens between looking a phrase up and copying it, to hide a cache miss */
};

static const char cut_short[] = "the payload ends before its phrases do";

/* The progress through one run. */
struct run {
    const uint8_t *groups;
    const uint8_t *groups_end;
    const uint8_t *indexes;
    size_t indexes_room; /* the bytes from `indexes` to the end of the payload */
    size_t bit_position;
    uint8_t *dst;
    const uint8_t *dst_end;
};

/* Phrases of which only the first COPY_SIZE bytes are in place. */
struct unfinished {
    uint8_t *ends[BURST];
    uint32_t spans[BURST];
};

/* How many tokens, in full batches, are sure to stay within every buffer whatever their values. */
static size_t safe_token_count(const struct run *run)
{
    const size_t bytes_left = run->indexes_room - run->bit_position / 8;
    const size_t tokens = hfr_min((size_t)(run->groups_end - run->groups),
                                  (size_t)(run->dst_end - run->dst) / HFR_PHRASE_SIZE_MAX);
    return hfr_min(hfr_min(tokens, BURST) / BATCH, bytes_left / 8) * BATCH;
}

/* `bits` begin with the token's index, and lose it. */
HFR_INLINE uint32_t look_up(struct run *run, uint64_t *bits, const struct hfr_phrase_code *code)
{
    const struct hfr_phrase_group *group = &code->groups[*run->groups++];
    const uint32_t span = group->spans[*bits & group->index_mask];
    *bits >>= group->width;
    run->bit_position += group->width;
    return span;
}

/* Copies a fixed width, whose excess the next phrase overwrites. Unaligned stores set the pace and
 * a branch on the size would be mispredicted, so a longer phrase is only noted for later. */
HFR_INLINE void start_copy(struct run *run, uint32_t span, const uint8_t *text,
                           struct unfinished *unfinished, size_t *unfinished_count)
{
    memcpy(run->dst, hfr_span_bytes(text, span), COPY_SIZE);
    run->dst += hfr_span_size(span);
    unfinished->ends[*unfinished_count] = run->dst;
    unfinished->spans[*unfinished_count] = span;
    *unfinished_count += hfr_span_size(span) > COPY_SIZE;
}

static void finish_copy(uint8_t *end, uint32_t span, const uint8_t *text)
{
    memcpy(end - COPY_SIZE, hfr_span_bytes(text, span) + hfr_span_size(span) - COPY_SIZE,
           COPY_SIZE);
}

/* Takes and returns the run by value, so that it stays in registers. */
static struct run expand_burst(struct run run, size_t count, const struct hfr_phrase_code *code)
{
    const uint8_t *text = code->text;
    uint32_t spans[LAG + BURST];
    memset(spans, 0, LAG * sizeof *spans); /* empty phrases, for the copying to begin with */
    struct unfinished unfinished;
    size_t unfinished_count = 0;

    uint32_t *span = spans;
    for (; span < spans + count; span += BATCH) {
        uint64_t bits = hfr_load(run.indexes + run.bit_position / 8, 8) >> run.bit_position % 8;
#pragma GCC unroll 4
        for (size_t i = 0; i < BATCH; i++) {
            span[LAG + i] = look_up(&run, &bits, code);
            start_copy(&run, span[i], text, &unfinished, &unfinished_count);
        }
    }
    for (size_t i = 0; i < LAG; i++)
        start_copy(&run, span[i], text, &unfinished, &unfinished_count);
    for (size_t i = 0; i < unfinished_count; i++)
        finish_copy(unfinished.ends[i], unfinished.spans[i], text);
    return run;
}

static const char *expand_run(struct run *run, const struct hfr_phrase_code *code)
{
    for (size_t count = safe_token_count(run); count > 0; count = safe_token_count(run))
        *run = expand_burst(*run, count, code);

    while (run->groups < run->groups_end) {
        uint64_t bits = hfr_peek_bits(run->indexes, run->indexes_room, run->bit_position);
        const uint32_t span = look_up(run, &bits, code);
        if (hfr_span_size(span) > (size_t)(run->dst_end - run->dst))
            return "the phrases are longer than their block";
        memcpy(run->dst, hfr_span_bytes(code->text, span), hfr_span_size(span));
        run->dst += hfr_span_size(span);
    }
    return hfr_divide_up(run->bit_position, 8) > run->indexes_room ? cut_short : NULL;
}

const char *hfr_decode_phrases(uint8_t *dst, size_t size, const uint8_t *src, const uint8_t *end,
                               const hufar_table *table, struct hfr_scratch *scratch)
{
    const struct hfr_phrase_code *code = hfr_table_phrase_code(table);
    if (!code)
        return hfr_no_phrases;
    uint8_t groups[HFR_RUN_SIZE];
    for (const uint8_t *dst_end = dst + size; dst < dst_end;) {
        if (end - src < HFR_TOKEN_COUNT_SIZE)
            return cut_short;
        const size_t count = (size_t)hfr_load(src, HFR_TOKEN_COUNT_SIZE);
        if (count == 0 || count > HFR_RUN_SIZE)
            return "a run of phrases has a count out of range";
        src = hfr_decode_symbols(groups, count, src + HFR_TOKEN_COUNT_SIZE, end, &code->group_shape,
                                 scratch);
        if (!src)
            return cut_short;

        struct run run = {groups, groups + count, src, (size_t)(end - src), .dst_end = dst_end};
        run.dst = dst;
        const char *cause = expand_run(&run, code);
        if (cause)
            return cause;
        dst = run.dst;
        src += hfr_divide_up(run.bit_position, 8);
        if (count < HFR_RUN_SIZE && dst < dst_end)
            return "the phrases are shorter than their block";
    }
    return src == end ? NULL : "the payload goes on after its last phrase";
}
