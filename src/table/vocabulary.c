#include "table/vocabulary.h"

#include "code/lengths.h"

#include <stdlib.h>
#include <string.h>

/* The longest code word, which bounds the cost of a byte that training never saw. */
enum { CODE_LENGTH_MAX = 20 };

struct hfr_vocabulary *hfr_vocabulary_new(void)
{
    struct hfr_vocabulary *vocabulary = calloc(1, sizeof *vocabulary);
    if (!vocabulary)
        return NULL;
    vocabulary->phrases.items = malloc(2 * HFR_PHRASE_COUNT_MAX * sizeof(struct hfr_phrase));
    if (vocabulary->phrases.items)
        return vocabulary;
    free(vocabulary);
    return NULL;
}

void hfr_vocabulary_free(struct hfr_vocabulary *vocabulary)
{
    if (!vocabulary)
        return;
    hfr_matcher_release(&vocabulary->matcher);
    free(vocabulary->phrases.items);
    free(vocabulary);
}

void hfr_vocabulary_append(struct hfr_vocabulary *vocabulary, const uint8_t *bytes, size_t size)
{
    struct hfr_phrase *phrase = &vocabulary->phrases.items[vocabulary->phrases.count++];
    *phrase = (struct hfr_phrase){.size = (uint8_t)size};
    memcpy(phrase->bytes, bytes, size);
}

void hfr_vocabulary_append_pair(struct hfr_vocabulary *vocabulary, size_t first, size_t second)
{
    struct hfr_phrase *items = vocabulary->phrases.items;
    struct hfr_phrase *pair = &items[vocabulary->phrases.count++];
    *pair = items[first];
    memcpy(pair->bytes + pair->size, items[second].bytes, items[second].size);
    pair->size += items[second].size;
}

void hfr_vocabulary_remove(struct hfr_vocabulary *vocabulary, size_t number)
{
    vocabulary->phrases.items[number].size = 0;
}

static int compare_phrases(const void *left, const void *right)
{
    const struct hfr_phrase *a = left;
    const struct hfr_phrase *b = right;
    const int order = memcmp(a->bytes, b->bytes, sizeof a->bytes);
    return order != 0 ? order : a->size - b->size;
}

hufar_status hfr_vocabulary_index(struct hfr_vocabulary *vocabulary)
{
    struct hfr_phrase_list *list = &vocabulary->phrases;
    qsort(list->items, list->count, sizeof *list->items, compare_phrases);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        const struct hfr_phrase *phrase = &list->items[i];
        if (phrase->size > 0 && (kept == 0 || compare_phrases(phrase, &list->items[kept - 1]) != 0))
            list->items[kept++] = *phrase;
    }
    list->count = kept;
    hfr_matcher_release(&vocabulary->matcher);
    return hfr_matcher_build(&vocabulary->matcher, list);
}

void hfr_vocabulary_count(struct hfr_vocabulary *vocabulary, const struct hfr_texts *texts)
{
    memset(vocabulary->uses, 0, vocabulary->phrases.count * sizeof *vocabulary->uses);
    vocabulary->total_uses = 0;
    for (size_t i = 0; i < texts->count; i++) {
        const struct hfr_text *text = &texts->items[i];
        const size_t count = hfr_parse_greedy(vocabulary->tokens, text->bytes, text->size,
                                              &vocabulary->matcher, &vocabulary->scratch);
        for (size_t token = 0; token < count; token++)
            vocabulary->uses[vocabulary->tokens[token]] += text->weight;
        vocabulary->total_uses += (uint64_t)count * text->weight;
    }
}

/* A phrase was chosen for being frequent in the sample, so it will be rarer elsewhere. Single
 * bytes spell whatever is new, so they will be more common. */
static uint64_t expected_half_uses(const struct hfr_phrase *phrase, uint64_t uses)
{
    if (phrase->size == 1)
        return 2 * uses + 1;
    return uses == 0 ? 1 : 2 * uses - 1;
}

hufar_status hfr_vocabulary_assign_code(struct hfr_vocabulary *vocabulary)
{
    const struct hfr_phrase_list *list = &vocabulary->phrases;
    uint64_t *weights = malloc(list->count * sizeof *weights);
    uint8_t *lengths = malloc(list->count);
    hufar_status status = HUFAR_ERROR_MEMORY;
    if (weights && lengths) {
        for (size_t i = 0; i < list->count; i++)
            weights[i] = expected_half_uses(&list->items[i], vocabulary->uses[i]);
        status = hfr_optimal_lengths(lengths, weights, list->count, CODE_LENGTH_MAX);
    }
    for (size_t i = 0; status == HUFAR_OK && i < list->count; i++)
        list->items[i].code_length = lengths[i];
    free(weights);
    free(lengths);
    return status;
}

uint64_t hfr_vocabulary_coded_bits(const struct hfr_vocabulary *vocabulary)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < vocabulary->phrases.count; i++)
        bits += vocabulary->uses[i] * vocabulary->phrases.items[i].code_length;
    return bits;
}
