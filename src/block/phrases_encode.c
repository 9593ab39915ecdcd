/* Writes a payload of phrases (docs/format.md, "Phrases"): parses the data into tokens, and
 * splits each into a group number, which is Huffman-coded, and an index, which is stored as
 * plain bits. */
#include "block/phrases.h"

#include "base/bits.h"
#include "table/parse.h"
#include "table/phrase_code.h"
#include "table/table.h"

#include <stdlib.h>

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
    for (; done + HFR_INDEX_BATCH <= count; done += HFR_INDEX_BATCH)
        split_batch(workspace, &writer, done, HFR_INDEX_BATCH, words);
    split_batch(workspace, &writer, done, count - done, words);
    const size_t indexes_size = (size_t)(hfr_bits_end(&writer) - workspace->indexes);

    if (limit - dst < (ptrdiff_t)(HFR_TOKEN_COUNT_SIZE + indexes_size))
        return NULL;
    hfr_store(dst, count, HFR_TOKEN_COUNT_SIZE);
    dst = hfr_encode_symbols(dst + HFR_TOKEN_COUNT_SIZE, limit - indexes_size, workspace->groups,
                             count, &code->group_shape, scratch);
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
