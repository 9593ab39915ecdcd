/* Learns phrases bottom-up, much as byte-pair encoding does. The vocabulary starts as the 256
 * single bytes. Each round parses the texts, drops the phrases that save less than they cost,
 * and joins the adjacent pairs that would save most (candidates.c).
 *
 * Some texts are held back at first. If phrases do not beat the byte code on those, the table
 * gets none. */
#include "table/learn.h"

#include "base/util.h"
#include "table/candidates.h"
#include "table/forecast.h"
#include "table/tar_phrases.h"

#include <stdlib.h>

enum {
    /* More would be slow to load, and would crowd the coder's tables out of the cache. */
    PHRASES_WANTED = 16384,
    PHRASE_BYTES_WANTED = 160 * 1024,

    SKIMMED_TEXTS_MIN = 64,
    SAVING_MIN_PERCENT = 2, /* over the byte code, which is faster */
};

/* A stage is a number of rounds with the same settings. */
struct stage {
    uint8_t rounds;
    uint8_t share;          /* reads one in so many of the texts */
    uint8_t growth_percent; /* the most that a round adds to the phrases */
};

/* Early rounds find the frequent phrases, for which a small part of the sample is enough. */
static const struct stage study_stages[] = {
    {6, 16, 50}, {4, 8, 50}, {5, 4, 50}, {3, 2, 50}, {1, 1, 30},
};
/* Once the phrases have proved useful on the held-back texts, those are trained on too. */
static const struct stage final_stages[] = {{1, 1, 20}, {1, 1, 8}, {1, 1, 0}};

/* Progress is reported in steps. A round that reads only a share of the texts counts as that
 * share of these. */
enum { STEPS_PER_ROUND = 16 };

struct learner {
    struct hfr_training_set set;
    struct hfr_vocabulary *vocabulary;
    struct hfr_scorer *scorer;
    const struct hfr_progress *progress;
    uint64_t steps_done;
};

static uint64_t count_steps(const struct stage *stages, size_t count)
{
    uint64_t steps = 0;
    for (size_t i = 0; i < count; i++)
        steps += (uint64_t)stages[i].rounds * STEPS_PER_ROUND / stages[i].share;
    return steps;
}

static uint64_t total_steps(void)
{
    return count_steps(study_stages, HFR_COUNT_OF(study_stages)) +
           count_steps(final_stages, HFR_COUNT_OF(final_stages));
}

static void report(const struct hfr_progress *progress, uint64_t steps_done)
{
    if (progress->report)
        progress->report(progress->context, steps_done, total_steps());
}

/* A total order, so that the result does not depend on how qsort works. */
static int by_falling_gain(const void *left, const void *right)
{
    const struct hfr_candidate *a = left;
    const struct hfr_candidate *b = right;
    if (a->gain != b->gain)
        return a->gain > b->gain ? -1 : 1;
    return a->first != b->first ? a->first - b->first : a->second - b->second;
}

/* Keeps the candidates with the highest gain that fit the limits, at most `additions` of them
 * new, and removes the other phrases. */
static void keep_best(struct hfr_vocabulary *vocabulary, struct hfr_candidate *candidates,
                      size_t count, size_t additions)
{
    qsort(candidates, count, sizeof *candidates, by_falling_gain);
    size_t phrases = 256;
    size_t bytes = 256;
    size_t kept = 0;
    for (; kept < count && phrases < PHRASES_WANTED && bytes < PHRASE_BYTES_WANTED; kept++) {
        const struct hfr_candidate *candidate = &candidates[kept];
        if (candidate->gain <= 0)
            break;
        if (candidate->second != HFR_NO_PHRASE) {
            if (additions == 0)
                continue;
            additions--;
            hfr_vocabulary_append_pair(vocabulary, candidate->first, candidate->second);
        }
        phrases++;
        bytes += candidate->size;
    }
    for (size_t i = kept; i < count; i++)
        if (candidates[i].second == HFR_NO_PHRASE)
            hfr_vocabulary_remove(vocabulary, candidates[i].first);
}

static hufar_status run_round(struct learner *learner, const struct stage *stage,
                              const struct hfr_texts *texts)
{
    report(learner->progress, learner->steps_done);
    learner->steps_done += (uint64_t)STEPS_PER_ROUND / stage->share;

    const size_t inherited = learner->set.inherited.count;
    const size_t wanted = hfr_max((texts->count - inherited) / stage->share, SKIMMED_TEXTS_MIN);
    const struct hfr_texts part = {texts->items, hfr_min(inherited + wanted, texts->count)};

    struct hfr_vocabulary *vocabulary = learner->vocabulary;
    hfr_vocabulary_count(vocabulary, &part);
    size_t count = 0;
    struct hfr_candidate *candidates =
        hfr_find_candidates(learner->scorer, vocabulary, &part, &count);
    keep_best(vocabulary, candidates, count,
              vocabulary->phrases.count * stage->growth_percent / 100);
    return hfr_vocabulary_index(vocabulary);
}

/* Leaves the vocabulary with a code. */
static hufar_status run_stages(struct learner *learner, const struct stage *stages, size_t count,
                               const struct hfr_texts *texts)
{
    for (const struct stage *stage = stages; stage < stages + count; stage++) {
        for (unsigned round = 0; round < stage->rounds; round++) {
            const hufar_status status = run_round(learner, stage, texts);
            if (status != HUFAR_OK)
                return status;
        }
    }
    hfr_vocabulary_count(learner->vocabulary, texts);
    return hfr_vocabulary_assign_code(learner->vocabulary);
}

static hufar_status seed_vocabulary(struct learner *learner)
{
    for (unsigned byte = 0; byte < 256; byte++)
        hfr_vocabulary_append(learner->vocabulary, &(uint8_t){(uint8_t)byte}, 1);
    const struct hfr_texts *inherited = &learner->set.inherited;
    for (size_t i = 0; i < inherited->count; i++)
        hfr_vocabulary_append(learner->vocabulary, inherited->items[i].bytes,
                              inherited->items[i].size);
    return hfr_vocabulary_index(learner->vocabulary);
}

static hufar_status learn(struct learner *learner, struct hfr_table_content *content,
                          const hufar_table *base)
{
    hufar_status status = seed_vocabulary(learner);
    if (status == HUFAR_OK)
        status =
            run_stages(learner, study_stages, HFR_COUNT_OF(study_stages), &learner->set.studied);
    if (status != HUFAR_OK)
        return status;

    const struct hfr_rates rates =
        hfr_forecast(learner->vocabulary, content->byte_lengths, &learner->set, base);
    if (100 * rates.phrases >= (100 - SAVING_MIN_PERCENT) * rates.bytes)
        return HUFAR_OK;

    status = run_stages(learner, final_stages, HFR_COUNT_OF(final_stages), &learner->set.all);
    if (status == HUFAR_OK)
        status = hfr_add_tar_phrases(learner->vocabulary, &learner->set.all);
    if (status == HUFAR_OK) {
        content->expected_bits = (uint32_t)rates.phrases;
        content->phrases = learner->vocabulary->phrases;
        learner->vocabulary->phrases.items = NULL;
    }
    return status;
}

hufar_status hfr_learn_phrases(struct hfr_table_content *content, const struct hfr_sample *sample,
                               const hufar_table *base, uint64_t base_total,
                               const struct hfr_progress *progress)
{
    struct learner learner = {.progress = progress};
    hufar_status status = hfr_gather_texts(&learner.set, sample, base, base_total);
    if (status != HUFAR_OK)
        return status;
    learner.vocabulary = hfr_vocabulary_new();
    learner.scorer = hfr_scorer_new(&learner.set.all);
    status =
        learner.vocabulary && learner.scorer ? learn(&learner, content, base) : HUFAR_ERROR_MEMORY;
    hfr_scorer_free(learner.scorer);
    hfr_vocabulary_free(learner.vocabulary);
    free(learner.set.all.items);
    if (status == HUFAR_OK)
        report(progress, total_steps());
    return status;
}
