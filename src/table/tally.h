/* Training statistics for a phrase, and a hash table of them for pairs of phrases. */
#ifndef HFR_TABLE_TALLY_H
#define HFR_TABLE_TALLY_H

#include "table/texts.h"

struct hfr_tally {
    int64_t saved;
    uint32_t uses;
    uint32_t texts; /* how many texts it was seen in */
    const struct hfr_text *last_text;
};

static inline void hfr_tally_add(struct hfr_tally *tally, const struct hfr_text *text,
                                 int32_t saved)
{
    tally->saved += (int64_t)saved * text->weight;
    tally->uses += text->weight;
    tally->texts += tally->last_text == text ? 0 : text->weight;
    tally->last_text = text;
}

struct hfr_pair {
    uint16_t first;
    uint16_t second;
};

struct hfr_sighting {
    struct hfr_pair pair;
    int32_t saved;
};

struct hfr_pair_slot {
    struct hfr_tally tally; /* all zeros in a free slot */
    struct hfr_pair pair;
};

struct hfr_pair_tallies {
    struct hfr_pair_slot *slots;
    size_t slot_count;
    size_t room;
};

/* How many slots suit texts of `size` bytes in all. Never fewer for a larger size. */
size_t hfr_pair_slots_for(uint64_t size);

/* Empties the table, and makes it use the first `slot_count` slots. */
void hfr_pair_tallies_clear(struct hfr_pair_tallies *tallies, size_t slot_count);

/* A full table takes no new pairs: by then it has met the frequent ones. */
void hfr_pair_tallies_add(struct hfr_pair_tallies *tallies, const struct hfr_text *text,
                          const struct hfr_sighting *sightings, size_t count);

#endif
