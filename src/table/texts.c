/* Turns the sample into training texts. When a table is extended, its original data is gone, so
 * each of its phrases becomes a text, weighted by how often its code length says it occurred. */
#include "table/texts.h"

#include "base/util.h"
#include "kernel/shape.h"

#include <stdlib.h>

enum {
    HELD_BACK_SHARE = 8, /* one stretch in so many */
    STRETCHES_MIN = 64,  /* where the sample is large enough */
    STRETCH_SIZE_MIN = 64,
    INHERITED_SIZE_MAX = 1 << 30, /* keeps every count of uses within 32 bits */
};

/* How many bytes of sample the base table's data would have given. */
static uint64_t inherited_size(const struct hfr_sample *sample, uint64_t base_total)
{
    const uint64_t size = base_total >> sample->level;
    return size < INHERITED_SIZE_MAX ? size : INHERITED_SIZE_MAX;
}

/* A phrase with a code of n bits made about 2^-n of the tokens. */
static void inherit_phrases(struct hfr_texts *texts, const hufar_table *base, uint64_t size)
{
    uint64_t mean_token_size = 0; /* in units of 2^-HFR_CODE_LENGTH_MAX */
    const size_t count = hufar_table_phrase_count(base);
    for (size_t i = 0; i < count; i++) {
        size_t phrase_size = 0;
        unsigned length = 0;
        const uint8_t *bytes = hufar_table_phrase(base, i, &phrase_size, &length);
        const uint32_t share = 1U << (HFR_CODE_LENGTH_MAX - length);
        texts->items[texts->count++] = (struct hfr_text){bytes, (uint32_t)phrase_size, share};
        mean_token_size += (uint64_t)share * phrase_size;
    }
    /* A code understates the uses of phrases and overstates those of single bytes. Rounding the
     * other way keeps a table from losing its phrases as data is added time after time. */
    for (struct hfr_text *text = texts->items; text < texts->items + count; text++)
        text->weight = (uint32_t)(text->weight * size / mean_token_size) + (text->size > 1);
}

/* Adds the sample's stretches in scattered order. Steps of 0.618 of the range (the golden ratio)
 * spread evenly, and an odd step visits every place when their number is a power of two. */
static void scatter_stretches(struct hfr_texts *texts, const struct hfr_sample *sample,
                              size_t stretch_size)
{
    const size_t places = (size_t)2 << hfr_floor_log2(sample->size / stretch_size + 1);
    const size_t step = places * 618 / 1000 | 1;
    for (size_t i = 0; i < places; i++) {
        const size_t at = i * step % places * stretch_size;
        if (at < sample->size)
            texts->items[texts->count++] = (struct hfr_text){
                sample->bytes + at, (uint32_t)hfr_min(stretch_size, sample->size - at), 1};
    }
}

hufar_status hfr_gather_texts(struct hfr_training_set *set, const struct hfr_sample *sample,
                              const hufar_table *base, uint64_t base_total)
{
    size_t stretch_size = HFR_TEXT_SIZE_MAX;
    while (stretch_size > STRETCH_SIZE_MIN && sample->size / stretch_size < STRETCHES_MIN)
        stretch_size /= 2;
    const size_t room =
        sample->size / stretch_size + 1 + (base ? hufar_table_phrase_count(base) : 0);
    struct hfr_texts *all = &set->all;
    *all = (struct hfr_texts){malloc(room * sizeof *all->items), 0};
    if (!all->items)
        return HUFAR_ERROR_MEMORY;

    if (base)
        inherit_phrases(all, base, inherited_size(sample, base_total));
    set->inherited = *all;
    scatter_stretches(all, sample, stretch_size);
    const size_t held_back = (all->count - set->inherited.count) / HELD_BACK_SHARE;
    set->studied = (struct hfr_texts){all->items, all->count - held_back};
    set->held_back = (struct hfr_texts){all->items + set->studied.count, held_back};
    return HUFAR_OK;
}

uint64_t hfr_texts_size(const struct hfr_texts *texts)
{
    uint64_t size = 0;
    for (size_t i = 0; i < texts->count; i++)
        size += (uint64_t)texts->items[i].size * texts->items[i].weight;
    return size;
}
