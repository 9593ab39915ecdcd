#include "support/data.h"

#include <stdlib.h>
#include <string.h>

/* SplitMix64 (Steele, Lea and Flood). */
uint64_t next_random(uint64_t *state)
{
    uint64_t z = *state += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31);
}

static void fill_text(uint8_t *data, size_t size, uint64_t *state)
{
    static const char letters[] = "eeeeettttaaaooooiiinnnsssrrhhllddcumfpgwybvkxjqz";
    size_t at = 0;
    while (at < size) {
        /* Low word numbers are the frequent ones, and a word's number seeds its spelling. */
        const uint64_t choice = next_random(state);
        uint64_t word = (choice >> 8) % (2U << choice % 10);
        for (uint64_t left = 2 + next_random(&word) % 8; left > 0 && at < size; left--)
            data[at++] = (uint8_t)letters[next_random(&word) % (sizeof letters - 1)];
        if (at < size)
            data[at++] = choice >> 60 == 0 ? '\n' : ' ';
    }
}

static void fill_mixed(uint8_t *data, size_t size, uint64_t *state)
{
    for (size_t at = 0; at < size;) {
        size_t stretch = 1 + next_random(state) % (150 * KIB);
        if (stretch > size - at)
            stretch = size - at;
        const enum data_kind kind = (enum data_kind)(next_random(state) % DATA_MIXED);
        fill_data(data + at, stretch, kind, next_random(state));
        at += stretch;
    }
}

static uint8_t independent_byte(enum data_kind kind, size_t index, uint64_t random)
{
    static const uint8_t number_masks[4] = {0xff, 0xff, 0x0f, 0x01};
    switch (kind) {
    case DATA_SKEWED:
        return (uint8_t)(37 * __builtin_ctzll(random | 1ULL << 40));
    case DATA_DNA:
        return (uint8_t) "ACGT"[random % 4];
    case DATA_NUMBERS:
        return (uint8_t)((random & number_masks[index % 4]) + 60 * (index % 4));
    default:
        return (uint8_t)random;
    }
}

void fill_data(uint8_t *data, size_t size, enum data_kind kind, uint64_t seed)
{
    if (kind == DATA_ZEROS)
        memset(data, 0, size);
    else if (kind == DATA_TEXT)
        fill_text(data, size, &seed);
    else if (kind == DATA_MIXED)
        fill_mixed(data, size, &seed);
    else
        for (size_t i = 0; i < size; i++)
            data[i] = independent_byte(kind, i, next_random(&seed));
}

uint8_t *make_data(size_t size, enum data_kind kind, uint64_t seed)
{
    uint8_t *data = malloc(size + 1);
    if (!data)
        abort();
    fill_data(data, size, kind, seed);
    return data;
}
