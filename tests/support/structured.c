#include "support/structured.h"

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

size_t any_magnitude(uint64_t *state, unsigned bits)
{
    const uint64_t random = next_random(state);
    return (size_t)((random >> 8) % (1U << random % (bits + 1)));
}

void fill_repeats(uint8_t *data, size_t size, uint64_t seed)
{
    size_t offset = 1;
    for (size_t at = 0; at < size;) {
        const bool is_long = next_random(&seed) % 32 == 0;
        const size_t literals =
            least(any_magnitude(&seed, is_long ? 10 : 4) + (at == 0), size - at);
        fill_data(data + at, literals, DATA_TEXT, next_random(&seed));
        at += literals;
        if (next_random(&seed) % 4 != 0)
            offset = 1 + any_magnitude(&seed, 22) % at;
        for (size_t left = 3 + any_magnitude(&seed, is_long ? 11 : 6); left > 0 && at < size;
             left--) {
            data[at] = data[at - offset];
            at++;
        }
    }
}

void fill_wave(uint8_t *data, size_t size, struct wave wave, uint64_t seed)
{
    uint64_t values[8];
    uint64_t slopes[8] = {0};
    for (size_t channel = 0; channel < wave.channels; channel++)
        values[channel] = next_random(&seed);

    for (size_t i = 0; i * wave.width < size; i++) {
        const size_t channel = i % wave.channels;
        slopes[channel] += next_random(&seed) % 9 - 4 - (uint64_t)((int64_t)slopes[channel] / 64);
        values[channel] += slopes[channel];
        uint64_t column = wave.row ? i % wave.row : 0;
        const uint64_t value = values[channel] + (wave.row ? next_random(&column) % 2048 : 0);
        for (size_t byte = 0; byte < wave.width && i * wave.width + byte < size; byte++)
            data[i * wave.width + byte] =
                (uint8_t)(value >> 8 * (wave.big_endian ? wave.width - 1 - byte : byte));
    }
}

void fill_float_arrays(uint8_t *data, size_t size, size_t array_size, bool uneven, uint64_t seed)
{
    fill_data(data, size, DATA_RANDOM, seed);
    for (size_t start = 0; start < size; start += array_size + (uneven ? 1 + seed % 3 : 0)) {
        /* The top byte has the sign and most of the exponent. */
        for (size_t at = start + 3; at < least(start + array_size, size); at += 4)
            data[at] =
                (uint8_t)((data[at] & 0x80) + 60 - (data[at] % 4 == 0) - (data[at] % 16 == 0));
        next_random(&seed);
    }
}

static void fill_stretches(uint8_t *data, size_t size, uint64_t seed)
{
    for (size_t at = 0; at < size;) {
        const size_t stretch = least(1 + next_random(&seed) % (size / 3 + 1), size - at);
        const uint64_t choice = next_random(&seed);
        if (choice % STRUCTURED_KINDS == STRUCTURED_KINDS - 1)
            fill_data(data + at, stretch, (enum data_kind)(choice / 8 % DATA_MIXED), choice);
        else
            fill_structured(data + at, stretch, choice);
        at += stretch;
    }
}

void fill_structured(uint8_t *data, size_t size, uint64_t seed)
{
    const uint64_t kind = seed % STRUCTURED_KINDS;
    const uint64_t random = next_random(&seed);
    const struct wave wave = {2U << random % 3, random >> 8 & 1, 1 + (random >> 16) % 3,
                              random >> 24 & 1 ? 6 * (5 + (random >> 32) % 40) : 0};
    if (kind == 0)
        fill_repeats(data, size, seed);
    else if (kind == 1)
        fill_wave(data, size, wave, seed);
    else if (kind == 2)
        fill_float_arrays(data, size, 4 * (2000 + random % 9000), true, seed);
    else
        fill_stretches(data, size, seed);
}
