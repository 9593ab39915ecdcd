/* Seeded data, the same on every CPU. Needs no cmocka, so that cross builds can use it. */
#ifndef TESTS_DATA_H
#define TESTS_DATA_H

#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define KIB ((size_t)1024)
#define MIB (1024 * KIB)

enum data_kind {
    DATA_ZEROS,
    DATA_RANDOM,
    DATA_SKEWED,  /* geometric: a deep tree */
    DATA_DNA,     /* four equal symbols */
    DATA_TEXT,    /* words from one vocabulary, whatever the seed: suits phrases */
    DATA_NUMBERS, /* 4-byte numbers: suits planes */
    DATA_MIXED,   /* stretches of all the above */
    DATA_KIND_COUNT
};

uint64_t next_random(uint64_t *state);
void fill_data(uint8_t *data, size_t size, enum data_kind kind, uint64_t seed);
/* The caller frees the result. */
uint8_t *make_data(size_t size, enum data_kind kind, uint64_t seed);

#endif
