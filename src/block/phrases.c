/* The payload is a series of runs. Each has a count of tokens, their groups as a symbol sequence,
 * and their indexes within the groups as plain bits. */
#include "block/phrases.h"

#include "base/bits.h"
#include "table/parse.h"
#include "table/phrase_code.h"
#include "table/table.h"

#include <stdlib.h>

enum {
    COUNT_SIZE = 2,
    BATCH = 56 / HFR_PHRASE_GROUP_WIDTH_MAX, /* the indexes that one load or store can hold */
    HALF_PHRASE = HFR_PHRASE_SIZE_MAX / 2,
};

static const char cut_short[] = "the payload ends before its phrases do";

struct hfr_phrase_workspace {
    struct hfr_parse_scratch parse;
    uint16_t tokens[HFR_RUN_SIZE + HFR_PARSE_SIZE_MAX];
    uint8_t groups[HFR_RUN_SIZE];
    uint8_t indexes[HFR_RUN_SIZE * HFR_PHRASE_GROUP_WIDTH_MAX / 8 + 8];
};

struct hfr_phrase_workspace *hfr_phrase_workspace_new(void)
{
    return malloc(sizeof(struct hfr_phrase_workspace));
}

void hfr_phrase_workspace_free(struct hfr_phrase_workspace *workspace)
{
    free(workspace);
}

/* Splits `count` tokens, from `first` on, into groups and indexes. */
HFR_INLINE void split_batch(struct hfr_phrase_workspace *workspace, struct hfr_bit_writer *writer,
                            size_t first, size_t count, const struct hfr_phrase_word *words)
{
    uint64_t bits = 0;
    unsigned bit_count = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        const struct hfr_phrase_word word = words[workspace->tokens[first + i]];
        workspace->groups[first + i] = word.group;
        bits |= (uint64_t)word.index << bit_count;
        bit_count += word.width;
    }
    hfr_put_bits(writer, bits, bit_count);
}

static uint8_t *encode_run(uint8_t *dst, const uint8_t *limit, size_t count,
                           const struct hfr_phrase_code *code,
                           struct hfr_phrase_workspace *workspace, struct hfr_scratch *scratch)
{
    const struct hfr_phrase_word *words = code->words;
    struct hfr_bit_writer writer = {.next = workspace->indexes};
    size_t done = 0;
    for (; done + BATCH <= count; done += BATCH)
        split_batch(workspace, &writer, done, BATCH, words);
    split_batch(workspace, &writer, done, count - done, words);
    const size_t indexes_size = (size_t)(hfr_bits_end(&writer) - workspace->indexes);

    if (limit - dst < (ptrdiff_t)(COUNT_SIZE + indexes_size))
        return NULL;
    hfr_store(dst, count, COUNT_SIZE);
    dst = hfr_encode_symbols(dst + COUNT_SIZE, limit - indexes_size, workspace->groups, count,
                             &code->group_shape, scratch);
    if (!dst)
        return NULL;
    memcpy(dst, workspace->indexes, indexes_size);
    return dst + indexes_size;
}

uint8_t *hfr_encode_phrases(uint8_t *dst, const uint8_t *limit, const uint8_t *src, size_t size,
                            const hufar_table *table, bool exact,
                            struct hfr_phrase_workspace *workspace, struct hfr_scratch *scratch)
{
    const struct hfr_phrase_code *code = hfr_table_phrase_code(table);
    if (!code)
        return NULL;
    uint16_t *tokens = workspace->tokens;
    size_t pending = 0;
    while (dst && (size > 0 || pending > 0)) {
        while (size > 0 && pending < HFR_RUN_SIZE) {
            const size_t part = hfr_min(size, HFR_PARSE_SIZE_MAX);
            pending += exact ? hfr_parse_cheapest(tokens + pending, src, part, &code->matcher,
                                                  code->code_lengths, &workspace->parse)
                             : hfr_parse_greedy(tokens + pending, src, part, &code->matcher,
                                                &workspace->parse);
            src += part;
            size -= part;
        }
        const size_t count = hfr_min(pending, HFR_RUN_SIZE);
        dst = encode_run(dst, limit, count, code, workspace, scratch);
        pending -= count;
        memmove(tokens, tokens + count, pending * sizeof *tokens);
    }
    return dst;
}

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

/* How many batches are sure to stay within every buffer, whatever their tokens. */
static size_t safe_batches(const struct run *run)
{
    const size_t bytes_left = run->indexes_room - hfr_min(run->bit_position / 8, run->indexes_room);
    const size_t tokens = hfr_min((size_t)(run->groups_end - run->groups),
                                  (size_t)(run->dst_end - run->dst) / HFR_PHRASE_SIZE_MAX);
    return hfr_min(tokens / BATCH, bytes_left / 8);
}

/* Copies a fixed width for each phrase; the next phrase overwrites the excess. */
HFR_INLINE void expand_batches(struct run *run, size_t batches, const struct hfr_phrase_code *code,
                               bool mostly_short)
{
    const uint32_t *spans = code->spans;
    const uint8_t *text = code->text;
    struct run at = *run;
    for (; batches > 0; batches--) {
        uint64_t bits = hfr_load(at.indexes + at.bit_position / 8, 8) >> at.bit_position % 8;
#pragma GCC unroll 4
        for (size_t i = 0; i < BATCH; i++) {
            const struct hfr_phrase_group *group = &code->groups[*at.groups++];
            const uint32_t span = spans[group->first_rank + (bits & group->index_mask)];
            bits >>= group->width;
            at.bit_position += group->width;
            const uint8_t *phrase = hfr_span_bytes(text, span);
            memcpy(at.dst, phrase, HALF_PHRASE);
            if (!mostly_short || hfr_span_size(span) > HALF_PHRASE)
                memcpy(at.dst + HALF_PHRASE, phrase + HALF_PHRASE, HALF_PHRASE);
            at.dst += hfr_span_size(span);
        }
    }
    *run = at;
}

static const char *expand_run(struct run *run, const struct hfr_phrase_code *code)
{
    for (size_t batches; (batches = safe_batches(run)) > 0;) {
        if (code->mostly_short)
            expand_batches(run, batches, code, true);
        else
            expand_batches(run, batches, code, false);
    }
    while (run->groups < run->groups_end) {
        const struct hfr_phrase_group *group = &code->groups[*run->groups++];
        const uint64_t bits = hfr_peek_bits(run->indexes, run->indexes_room, run->bit_position);
        const uint32_t span = code->spans[group->first_rank + (bits & group->index_mask)];
        if (hfr_span_size(span) > (size_t)(run->dst_end - run->dst))
            return "the phrases are longer than their block";
        memcpy(run->dst, hfr_span_bytes(code->text, span), hfr_span_size(span));
        run->dst += hfr_span_size(span);
        run->bit_position += group->width;
    }
    return hfr_divide_up(run->bit_position, 8) > run->indexes_room ? cut_short : NULL;
}

const char *hfr_decode_phrases(uint8_t *dst, size_t size, const uint8_t *src, const uint8_t *end,
                               const hufar_table *table, struct hfr_scratch *scratch)
{
    const struct hfr_phrase_code *code = hfr_table_phrase_code(table);
    if (!code)
        return "the block needs phrases, and its table has none";
    uint8_t groups[HFR_RUN_SIZE];
    for (const uint8_t *dst_end = dst + size; dst < dst_end;) {
        if (end - src < COUNT_SIZE)
            return cut_short;
        const size_t count = (size_t)hfr_load(src, COUNT_SIZE);
        if (count == 0 || count > HFR_RUN_SIZE)
            return "a run of phrases has a count out of range";
        src = hfr_decode_symbols(groups, count, src + COUNT_SIZE, end, &code->group_shape, scratch);
        if (!src)
            return cut_short;

        struct run run = {groups, groups + count, src, (size_t)(end - src), 0, dst, dst_end};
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
