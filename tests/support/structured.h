/* Seeded data with the structure that format 2 looks for. Like data.h, it needs no cmocka. */
#ifndef TESTS_STRUCTURED_H
#define TESTS_STRUCTURED_H

#include "support/data.h"

#include <stdbool.h>

/* Below 2^bits, with each magnitude as likely as the next. */
size_t any_magnitude(uint64_t *state, unsigned bits);

/* Literals and copies of earlier bytes, with lengths and offsets of every magnitude. */
void fill_repeats(uint8_t *data, size_t size, uint64_t seed);

struct wave {
    unsigned width; /* 2, 4 or 8 */
    bool big_endian;
    size_t channels; /* interleaved, up to 8 */
    size_t row;      /* in numbers: each row is much like the one before; 0 for none */
};

/* Numbers that change smoothly, from anywhere in their range, and wrap. */
void fill_wave(uint8_t *data, size_t size, struct wave wave, uint64_t seed);

/* Arrays of random floats near zero, each `array_size` bytes. With `uneven`, 1 to 3 bytes lie
 * between them. */
void fill_float_arrays(uint8_t *data, size_t size, size_t array_size, bool uneven, uint64_t seed);

enum { STRUCTURED_KINDS = 4 };

/* Repeats, a wave, uneven arrays, or stretches of these and of all the kinds in data.h: by the seed
 * mod STRUCTURED_KINDS. */
void fill_structured(uint8_t *data, size_t size, uint64_t seed);

#endif
