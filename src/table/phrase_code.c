/* Builds the encoder's and the decoder's lookup tables for a phrase code, as docs/format.md
 * defines it under "The phrase code". Grouping reduces thousands of phrases to at most 256
 * symbols, which the byte kernel can code. */
#include "table/phrase_code.h"

#include "base/util.h"

#include <stdlib.h>
#include <string.h>

/* How many phrases, and how many of their bytes, have one code length or come before it. */
struct tally {
    size_t phrases;
    size_t bytes;
};

/* Each group takes one set bit of its length's count. Within HFR_PHRASE_COUNT_MAX phrases and
 * HFR_CODE_LENGTH_MAX lengths there are at most 248 of those. */
static void form_groups(struct hfr_phrase_code *code, const struct tally *of_length)
{
    uint8_t depths[256] = {0};
    size_t group = 0;
    uint32_t rank = 0;
    for (unsigned length = 1; length <= HFR_CODE_LENGTH_MAX; length++) {
        for (size_t left = of_length[length].phrases; left > 0; group++) {
            /* A lone group would have no code word, so it is halved. */
            const size_t width = hfr_min(hfr_floor_log2(left), length - 1);
            const uint32_t size = 1U << width;
            code->groups[group] = (struct hfr_phrase_group){
                code->spans + rank, size - 1, (uint16_t)rank, (uint8_t)width, (uint8_t)length};
            depths[group] = (uint8_t)(length - width);
            rank += size;
            left -= size;
        }
    }
    hfr_shape_build_static(&code->group_shape, depths);
}

static void rank_phrases(struct hfr_phrase_code *code, const struct hfr_phrase_list *phrases,
                         const struct tally *of_length)
{
    struct tally next[HFR_CODE_LENGTH_MAX + 1] = {{0}};
    size_t group_of_length[HFR_CODE_LENGTH_MAX + 1] = {0};
    for (size_t length = 1; length <= HFR_CODE_LENGTH_MAX; length++) {
        next[length].phrases = next[length - 1].phrases + of_length[length - 1].phrases;
        next[length].bytes = next[length - 1].bytes + of_length[length - 1].bytes;
    }
    for (size_t number = 0; number < phrases->count; number++) {
        const struct hfr_phrase *phrase = &phrases->items[number];
        struct tally *place = &next[phrase->code_length];
        size_t *group = &group_of_length[phrase->code_length];
        *group = hfr_phrase_group_of_rank(code, place->phrases, *group);

        const size_t index = place->phrases - code->groups[*group].first_rank;
        code->words[number] =
            (struct hfr_phrase_word){(uint16_t)index, (uint8_t)*group, code->groups[*group].width};
        code->code_lengths[number] = phrase->code_length;
        code->spans[place->phrases++] = (uint32_t)(place->bytes << 8 | phrase->size);
        memcpy(code->text + place->bytes, phrase->bytes, phrase->size);
        place->bytes += phrase->size;
    }
}

size_t hfr_phrase_group_of_rank(const struct hfr_phrase_code *code, size_t rank, size_t group)
{
    while (rank > code->groups[group].first_rank + code->groups[group].index_mask)
        group++;
    return group;
}

struct hfr_phrase_code *hfr_phrase_code_new(const struct hfr_phrase_list *phrases)
{
    struct hfr_phrase_code *code = calloc(1, sizeof *code);
    if (!code)
        return NULL;
    code->phrase_count = phrases->count;
    code->words = malloc(phrases->count * sizeof *code->words);
    code->code_lengths = malloc(phrases->count);
    code->spans = malloc(phrases->count * sizeof *code->spans);

    struct tally of_length[HFR_CODE_LENGTH_MAX + 1] = {{0}};
    size_t text_size = HFR_PHRASE_SIZE_MAX;
    for (size_t i = 0; i < phrases->count; i++) {
        of_length[phrases->items[i].code_length].phrases++;
        of_length[phrases->items[i].code_length].bytes += phrases->items[i].size;
        text_size += phrases->items[i].size;
    }
    code->text = calloc(text_size, 1);
    if (!code->words || !code->code_lengths || !code->spans || !code->text ||
        hfr_matcher_build(&code->matcher, phrases) != HUFAR_OK) {
        hfr_phrase_code_free(code);
        return NULL;
    }
    form_groups(code, of_length);
    rank_phrases(code, phrases, of_length);
    return code;
}

void hfr_phrase_code_free(struct hfr_phrase_code *code)
{
    if (!code)
        return;
    hfr_matcher_release(&code->matcher);
    free(code->words);
    free(code->code_lengths);
    free(code->spans);
    free(code->text);
    free(code);
}
