/* Scores phrases for one round of training: what each existing phrase saves, and what each pair
 * of adjacent phrases would save if joined.
 *
 * Frequency alone would mislead, because a greedy parser takes a long phrase even where that
 * spoils the next one. So a phrase is judged in context: by the cost of parsing from there to
 * the end of the text, with the phrase and without it. */
#include "table/candidates.h"

#include "base/util.h"
#include "table/tally.h"

#include <stdlib.h>
#include <string.h>

/* Costs are in units of 1 / BIT bits. Each phrase is charged PHRASE_COST, and PHRASE_BYTE_COST a
 * byte, for the room that it takes in the table file and the cache. */
enum {
    BIT = 256,
    PHRASE_COST = 4 * BIT,
    PHRASE_BYTE_COST = BIT / 2,
    /* Stands for the time to decode a token. It also carries training past the pairs that save
     * nothing themselves but lead to phrases that do, so it must be well above NEWCOMER_COST. */
    TOKEN_COST = 4 * BIT,
    NEWCOMER_COST = BIT, /* for each use: pairs compete for the same places, and not all can win */
    UNKNOWN = -1,
};

/* A phrase is paired with the next one and with its prefixes, up to so many in all. */
enum { PAIRS_PER_TOKEN = 3 };

struct entry {
    int32_t cost;
    uint16_t prefix; /* the longest other phrase that this one begins with */
    uint8_t size;
};

struct hfr_scorer {
    const struct hfr_vocabulary *vocabulary;
    int32_t log_total_uses;
    struct entry entries[HFR_PHRASE_COUNT_MAX];
    struct hfr_tally phrases[HFR_PHRASE_COUNT_MAX];
    struct hfr_pair_tallies pairs;
    struct hfr_candidate *candidates;

    /* The text in hand. For each place, filled in on demand: the phrase that a greedy parse takes
     * there, and the cost of that parse up to the end. */
    const struct hfr_text *text;
    uint16_t phrase_at[HFR_TEXT_SIZE_MAX];
    int32_t costs[HFR_TEXT_SIZE_MAX + 1];
    struct hfr_sighting sightings[HFR_TEXT_SIZE_MAX * PAIRS_PER_TOKEN];
    size_t sighting_count;
};

static size_t slots_for(const struct hfr_texts *texts)
{
    size_t size = 0;
    for (size_t i = 0; i < texts->count; i++)
        size += texts->items[i].size;
    return hfr_pair_slots_for(size);
}

struct hfr_scorer *hfr_scorer_new(const struct hfr_texts *texts)
{
    struct hfr_scorer *scorer = calloc(1, sizeof *scorer);
    if (!scorer)
        return NULL;
    const size_t slots = slots_for(texts);
    scorer->pairs.slots = malloc(slots * sizeof *scorer->pairs.slots);
    scorer->candidates = malloc((slots + HFR_PHRASE_COUNT_MAX) * sizeof *scorer->candidates);
    if (scorer->pairs.slots && scorer->candidates)
        return scorer;
    hfr_scorer_free(scorer);
    return NULL;
}

void hfr_scorer_free(struct hfr_scorer *scorer)
{
    if (!scorer)
        return;
    free(scorer->pairs.slots);
    free(scorer->candidates);
    free(scorer);
}

/* In units of 1 / BIT, and 0 for 0. Each squaring of the mantissa yields one more digit. */
static int32_t fixed_log2(uint64_t value)
{
    const unsigned integer_part = hfr_floor_log2(value | 1);
    uint64_t mantissa = value << (63 - integer_part) >> 32;
    int32_t result = (int32_t)integer_part;
    for (int unit = 1; unit < BIT; unit *= 2) {
        mantissa = mantissa * mantissa >> 31;
        const unsigned carry = (unsigned)(mantissa >> 32);
        result = 2 * result + (int32_t)carry;
        mantissa >>= carry;
    }
    return result;
}

/* The cost of one token of a phrase that has `uses` uses. No code word is shorter than a bit. */
static int32_t token_cost(const struct hfr_scorer *scorer, uint64_t uses)
{
    const int32_t word = scorer->log_total_uses - fixed_log2(uses);
    return (word < BIT ? BIT : word) + TOKEN_COST;
}

/* The cost of a greedy parse from `start` to the end of the text, memoised: parses until it
 * meets a place whose cost is known, then fills in the places on the way. */
static int32_t cost_from(struct hfr_scorer *scorer, size_t start)
{
    const struct hfr_text *text = scorer->text;
    int32_t cost = 0;
    size_t end = start;
    while (scorer->costs[end] == UNKNOWN) {
        const uint16_t phrase =
            hfr_longest_phrase(&scorer->vocabulary->matcher, text->bytes + end, text->size - end);
        scorer->phrase_at[end] = phrase;
        cost += scorer->entries[phrase].cost;
        end += scorer->entries[phrase].size;
    }
    cost += scorer->costs[end];
    for (size_t at = start; at < end;) {
        const struct entry *entry = &scorer->entries[scorer->phrase_at[at]];
        scorer->costs[at] = cost;
        cost -= entry->cost;
        at += entry->size;
    }
    return scorer->costs[start];
}

/* Records what would be saved by joining the phrase at `at` to the one at `next`, or to its
 * prefixes. The cost of the joined token is subtracted later, as it depends on the final count. */
static void sight_pairs(struct hfr_scorer *scorer, size_t at, size_t next)
{
    struct hfr_pair pair = {scorer->phrase_at[at], scorer->phrase_at[next]};
    for (int left = PAIRS_PER_TOKEN; left > 0 && pair.second != HFR_NO_PHRASE;) {
        const struct entry *second = &scorer->entries[pair.second];
        const size_t end = next + second->size;
        if (end - at <= HFR_PHRASE_SIZE_MAX) {
            const int32_t saved = scorer->costs[at] - cost_from(scorer, end);
            scorer->sightings[scorer->sighting_count++] = (struct hfr_sighting){pair, saved};
            left--;
        }
        pair.second = second->prefix;
    }
}

static void scan_text(struct hfr_scorer *scorer, const struct hfr_text *text)
{
    scorer->text = text;
    scorer->sighting_count = 0;
    for (size_t at = 0; at < text->size; at++)
        scorer->costs[at] = UNKNOWN;
    scorer->costs[text->size] = 0;

    for (size_t at = 0; at < text->size;) {
        const int32_t cost = cost_from(scorer, at);
        const uint16_t phrase = scorer->phrase_at[at];
        const struct entry *entry = &scorer->entries[phrase];
        /* Without the phrase, the parser would take its prefix, whose cost is added later. */
        if (entry->prefix != HFR_NO_PHRASE)
            hfr_tally_add(&scorer->phrases[phrase], text,
                          cost_from(scorer, at + scorer->entries[entry->prefix].size) - cost);
        if (at + entry->size < text->size)
            sight_pairs(scorer, at, at + entry->size);
        at += entry->size;
    }
    hfr_pair_tallies_add(&scorer->pairs, text, scorer->sightings, scorer->sighting_count);
}

static void describe_phrases(struct hfr_scorer *scorer, const struct hfr_vocabulary *vocabulary)
{
    scorer->vocabulary = vocabulary;
    scorer->log_total_uses = fixed_log2(vocabulary->total_uses + 256);
    for (size_t i = 0; i < vocabulary->phrases.count; i++) {
        const struct hfr_phrase *phrase = &vocabulary->phrases.items[i];
        struct entry *entry = &scorer->entries[i];
        *entry =
            (struct entry){token_cost(scorer, vocabulary->uses[i]), HFR_NO_PHRASE, phrase->size};
        if (phrase->size > 1)
            entry->prefix =
                hfr_longest_phrase(&vocabulary->matcher, phrase->bytes, phrase->size - 1U);
        scorer->phrases[i] = (struct hfr_tally){0};
    }
}

/* What a phrase should save on new data, less its own cost. A phrase always suits the text in
 * which it was found, so one text's share of the saving is discounted, as in cross-validation. */
static int64_t expected_gain(const struct hfr_tally *tally, int32_t saved_each_use, size_t size)
{
    if (tally->texts < 2)
        return 0;
    const int64_t saved = tally->saved + (int64_t)tally->uses * saved_each_use;
    return saved - saved / tally->texts - PHRASE_COST - (int64_t)size * PHRASE_BYTE_COST;
}

static size_t list_candidates(struct hfr_scorer *scorer)
{
    const struct entry *entries = scorer->entries;
    const uint64_t *uses = scorer->vocabulary->uses;
    struct hfr_candidate *next = scorer->candidates;
    for (size_t i = 0; i < scorer->vocabulary->phrases.count; i++) {
        if (entries[i].prefix == HFR_NO_PHRASE)
            continue;
        const int32_t prefix_cost = token_cost(scorer, uses[entries[i].prefix] + uses[i]);
        const int64_t gain = expected_gain(&scorer->phrases[i], prefix_cost, entries[i].size);
        *next++ = (struct hfr_candidate){gain, (uint16_t)i, HFR_NO_PHRASE, entries[i].size};
    }
    for (size_t i = 0; i < scorer->pairs.slot_count; i++) {
        const struct hfr_tally *tally = &scorer->pairs.slots[i].tally;
        const struct hfr_pair pair = scorer->pairs.slots[i].pair;
        if (tally->texts < 2)
            continue;
        const uint8_t size = entries[pair.first].size + entries[pair.second].size;
        const int32_t cost = token_cost(scorer, tally->uses) + NEWCOMER_COST;
        const int64_t gain = expected_gain(tally, -cost, size);
        if (gain > 0)
            *next++ = (struct hfr_candidate){gain, pair.first, pair.second, size};
    }
    return (size_t)(next - scorer->candidates);
}

struct hfr_candidate *hfr_find_candidates(struct hfr_scorer *scorer,
                                          const struct hfr_vocabulary *vocabulary,
                                          const struct hfr_texts *texts, size_t *count)
{
    describe_phrases(scorer, vocabulary);
    hfr_pair_tallies_clear(&scorer->pairs, slots_for(texts));
    for (size_t i = 0; i < texts->count; i++)
        scan_text(scorer, &texts->items[i]);
    *count = list_candidates(scorer);
    return scorer->candidates;
}
