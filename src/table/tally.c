#include "table/tally.h"

#include <string.h>

enum { SLOTS_MIN = 1 << 10, SLOTS_MAX = 1 << 21, BYTES_PER_SLOT = 3, PREFETCH_DISTANCE = 16 };

size_t hfr_pair_slots_for(uint64_t size)
{
    const uint64_t slots = SLOTS_MIN + size / BYTES_PER_SLOT;
    return slots < SLOTS_MAX ? (size_t)slots : SLOTS_MAX;
}

void hfr_pair_tallies_clear(struct hfr_pair_tallies *tallies, size_t slot_count)
{
    memset(tallies->slots, 0, slot_count * sizeof *tallies->slots);
    tallies->slot_count = slot_count;
    tallies->room = slot_count / 2;
}

static struct hfr_pair_slot *home_slot(const struct hfr_pair_tallies *tallies, struct hfr_pair pair)
{
    const uint64_t hash = ((uint64_t)pair.first << 16 | pair.second) * 0x9e3779b97f4a7c15U >> 32;
    return &tallies->slots[hash * tallies->slot_count >> 32];
}

static struct hfr_tally *find_tally(struct hfr_pair_tallies *tallies, struct hfr_pair pair)
{
    struct hfr_pair_slot *slot = home_slot(tallies, pair);
    while (slot->tally.last_text) {
        if (slot->pair.first == pair.first && slot->pair.second == pair.second)
            return &slot->tally;
        if (++slot == tallies->slots + tallies->slot_count)
            slot = tallies->slots;
    }
    if (tallies->room == 0)
        return NULL;
    tallies->room--;
    slot->pair = pair;
    return &slot->tally;
}

void hfr_pair_tallies_add(struct hfr_pair_tallies *tallies, const struct hfr_text *text,
                          const struct hfr_sighting *sightings, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (i + PREFETCH_DISTANCE < count)
            __builtin_prefetch(home_slot(tallies, sightings[i + PREFETCH_DISTANCE].pair));
        struct hfr_tally *tally = find_tally(tallies, sightings[i].pair);
        if (tally)
            hfr_tally_add(tally, text, sightings[i].saved);
    }
}
