#include "table/forecast.h"

#include "table/file.h"

static struct hfr_rates measure(struct hfr_vocabulary *vocabulary, const uint8_t byte_lengths[256],
                                const struct hfr_texts *texts)
{
    const uint64_t size = hfr_texts_size(texts);
    if (size == 0)
        return (struct hfr_rates){0};
    uint64_t byte_bits = 0;
    for (const struct hfr_text *text = texts->items; text < texts->items + texts->count; text++)
        for (size_t i = 0; i < text->size; i++)
            byte_bits += (uint64_t)byte_lengths[text->bytes[i]] * text->weight;
    hfr_vocabulary_count(vocabulary, texts);
    return (struct hfr_rates){byte_bits * HFR_BIT / size,
                              hfr_vocabulary_coded_bits(vocabulary) * HFR_BIT / size};
}

struct hfr_rates hfr_forecast(struct hfr_vocabulary *vocabulary, const uint8_t byte_lengths[256],
                              const struct hfr_training_set *set, const hufar_table *base)
{
    const struct hfr_rates fresh = measure(vocabulary, byte_lengths, &set->held_back);
    const uint64_t old_size = hfr_texts_size(&set->inherited);
    if (old_size == 0)
        return fresh;
    const uint64_t fresh_size = set->held_back.count > 0 ? hfr_texts_size(&set->all) - old_size : 0;

    /* The inherited texts are phrases of the vocabulary, so they code unrealistically well.
     * Expect no better of them than the base table did. */
    struct hfr_rates old = measure(vocabulary, byte_lengths, &set->inherited);
    const uint64_t promised = (uint64_t)(hufar_table_expected_bits(base) * HFR_BIT); /* exact */
    old.phrases = old.phrases > promised ? old.phrases : promised;
    return (struct hfr_rates){
        (old.bytes * old_size + fresh.bytes * fresh_size) / (old_size + fresh_size),
        (old.phrases * old_size + fresh.phrases * fresh_size) / (old_size + fresh_size),
    };
}
