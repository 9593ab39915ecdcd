/* The public trainer. It counts every byte for the table's byte code, and keeps a bounded sample
 * from which learn.c finds the phrases. */
#include "code/histogram.h"
#include "code/lengths.h"
#include "code/quick_lengths.h"
#include "table/learn.h"

#include <stdlib.h>

enum {
    /* Gives up less size for speed than a block's own code does (see code/quick_lengths.h), or
     * blocks would prefer their own codes to the table's. */
    QUICKEN_NODES_PER_BIT = 22,
};

/* The longest code word, which bytes unseen in training get. Reserving those costs the other
 * bytes under 0.01 bit each. */
enum { BYTE_CODE_LENGTH_MAX = 16 };

struct hufar_trainer {
    uint64_t counts[256];
    uint64_t total;
    bool learn_phrases;
    struct hfr_progress progress;
    struct hfr_sample sample;
};

hufar_trainer *hufar_trainer_new(void)
{
    hufar_trainer *trainer = calloc(1, sizeof *trainer);
    if (trainer)
        trainer->learn_phrases = true;
    return trainer;
}

void hufar_trainer_free(hufar_trainer *trainer)
{
    if (trainer)
        hfr_sample_release(&trainer->sample);
    free(trainer);
}

void hufar_trainer_set_phrases(hufar_trainer *trainer, bool learn)
{
    trainer->learn_phrases = learn;
}

void hufar_trainer_set_progress(hufar_trainer *trainer, hufar_progress_fn *progress, void *context)
{
    trainer->progress = (struct hfr_progress){progress, context};
}

static bool add_to_total(uint64_t *total, uint64_t count)
{
    if (count > INT64_MAX - *total)
        return false;
    *total += count;
    return true;
}

hufar_status hufar_trainer_add(hufar_trainer *trainer, const void *data, size_t size)
{
    if (size == 0)
        return HUFAR_OK;
    uint64_t total = trainer->total;
    if (!add_to_total(&total, size))
        return HUFAR_ERROR_LIMIT;
    if (trainer->learn_phrases && hfr_sample_add(&trainer->sample, data, size) != HUFAR_OK)
        return HUFAR_ERROR_MEMORY;
    hfr_count_bytes(trainer->counts, data, size);
    trainer->total = total;
    return HUFAR_OK;
}

hufar_status hufar_trainer_add_counts(hufar_trainer *trainer, const uint64_t counts[256])
{
    uint64_t total = trainer->total;
    for (size_t byte = 0; byte < 256; byte++)
        if (!add_to_total(&total, counts[byte]))
            return HUFAR_ERROR_LIMIT;
    for (size_t byte = 0; byte < 256; byte++)
        trainer->counts[byte] += counts[byte];
    trainer->total = total;
    return HUFAR_OK;
}

/* Reshapes the byte code for speed. The counts are scaled down for the search, and raised so
 * that no byte is rarer than the longest code word implies. */
static void quicken_byte_code(struct hfr_table_content *content, uint64_t total)
{
    const uint64_t unit = (total >> BYTE_CODE_LENGTH_MAX) + 1;
    uint64_t weights[256];
    for (size_t byte = 0; byte < 256; byte++)
        weights[byte] = content->byte_counts[byte] / unit + 1;
    const struct hfr_quicken_options options = {.limit = BYTE_CODE_LENGTH_MAX,
                                                .nodes_per_bit = QUICKEN_NODES_PER_BIT,
                                                .breadth = HFR_QUICKEN_BREADTH_MAX};
    hfr_quicken_lengths(content->byte_lengths, weights, options);
}

static hufar_status build_byte_code(struct hfr_table_content *content, uint64_t total)
{
    /* Add one to each count (Laplace smoothing), so that a little data is not trusted too far. */
    uint64_t weights[256];
    for (size_t byte = 0; byte < 256; byte++)
        weights[byte] = content->byte_counts[byte] + 1;
    const hufar_status status =
        hfr_optimal_lengths(content->byte_lengths, weights, 256, BYTE_CODE_LENGTH_MAX);
    if (status != HUFAR_OK)
        return status;
    quicken_byte_code(content, total);

    unsigned shift = 0; /* keeps the sum from overflowing */
    while (total >> shift > UINT32_MAX)
        shift++;
    uint64_t bits = 0;
    for (size_t byte = 0; byte < 256; byte++)
        bits += (content->byte_counts[byte] >> shift) * content->byte_lengths[byte];
    content->expected_bits = (uint32_t)(bits * HFR_BIT / (total >> shift));
    return HUFAR_OK;
}

/* Going through the file form holds a new table to the same checks as any other. */
static hufar_status make_table(hufar_table **table, const struct hfr_table_content *content)
{
    size_t size = 0;
    uint8_t *file = hfr_write_table_file(content, &size);
    if (!file)
        return HUFAR_ERROR_MEMORY;
    const hufar_status status = hufar_table_load(table, file, size, NULL);
    free(file);
    return status;
}

hufar_status hufar_trainer_build(const hufar_trainer *trainer, const hufar_table *base,
                                 hufar_table **table)
{
    *table = NULL;
    if (trainer->total == 0)
        return HUFAR_ERROR_NO_DATA;

    struct hfr_table_content content = {0};
    uint64_t total = trainer->total;
    for (size_t byte = 0; byte < 256; byte++) {
        const uint64_t earlier = base ? hufar_table_byte_count(base, (uint8_t)byte) : 0;
        if (!add_to_total(&total, earlier))
            return HUFAR_ERROR_LIMIT;
        content.byte_counts[byte] = trainer->counts[byte] + earlier;
    }

    hufar_status status = build_byte_code(&content, total);
    if (status == HUFAR_OK && trainer->learn_phrases)
        status = hfr_learn_phrases(&content, &trainer->sample, base, total - trainer->total,
                                   &trainer->progress);
    if (status == HUFAR_OK)
        status = make_table(table, &content);
    free(content.phrases.items);
    return status;
}
