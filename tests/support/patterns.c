#include "support/patterns.h"

/* Drops what does not fit, so that a pattern need not end evenly. */
struct output {
    uint8_t *data;
    size_t size;
    size_t at;
};

static bool has_room(const struct output *output)
{
    return output->at < output->size;
}

static void put_number(struct output *output, uint64_t number, unsigned width)
{
    for (unsigned i = 0; i < width && has_room(output); i++)
        output->data[output->at++] = (uint8_t)(number >> 8 * i);
}

/* Two random bytes ANDed, so that a code of its own saves a little. */
static void put_literals(struct output *output, size_t count, uint64_t *seed)
{
    for (; count > 0; count--) {
        const uint64_t random = next_random(seed);
        put_number(output, random & random >> 8, 1);
    }
}

static void put_copy(struct output *output, size_t offset, size_t length)
{
    for (; length > 0 && has_room(output); length--)
        put_number(output, output->data[output->at - offset], 1);
}

static void put_records(struct output *output, uint64_t *seed)
{
    enum { FIELD_SIZE = 12, FIELDS = 4, RECORD_SIZE = FIELDS * FIELD_SIZE };
    put_literals(output, FIELDS * RECORD_SIZE, seed);
    while (has_room(output)) {
        put_literals(output, 1, seed);
        put_copy(output, RECORD_SIZE * (1 + any_magnitude(seed, 2)), FIELD_SIZE - 1);
    }
}

static void put_pages(struct output *output, uint64_t *seed)
{
    enum { PAGE_SIZE = 700, STAMP_SIZE = 4 };
    put_literals(output, PAGE_SIZE, seed);
    while (has_room(output)) {
        put_literals(output, STAMP_SIZE, seed);
        put_copy(output, PAGE_SIZE, PAGE_SIZE - STAMP_SIZE);
    }
}

static void put_periods(struct output *output, uint64_t *seed)
{
    for (size_t period = 1; has_room(output); period = period % 70 + 1) {
        put_literals(output, period, seed);
        put_copy(output, period, any_magnitude(seed, 12));
    }
}

static void put_rare_steps(struct output *output, uint64_t *seed)
{
    for (uint64_t counter = 0; has_room(output); counter += 1000) {
        if (next_random(seed) % 200 == 0)
            counter += next_random(seed) % 100;
        put_number(output, counter, 4);
    }
}

void fill_pattern(uint8_t *data, size_t size, enum pattern pattern, uint64_t seed)
{
    struct output output = {data, size, 0};
    if (pattern == PATTERN_REPEATS)
        fill_repeats(data, size, seed);
    else if (pattern == PATTERN_RECORDS)
        put_records(&output, &seed);
    else if (pattern == PATTERN_PAGES)
        put_pages(&output, &seed);
    else if (pattern == PATTERN_PERIODS)
        put_periods(&output, &seed);
    else if (pattern == PATTERN_STEREO)
        fill_wave(data, size, (struct wave){.width = 2, .channels = 2}, seed);
    else if (pattern == PATTERN_IMAGE)
        fill_wave(data, size,
                  (struct wave){.width = 2, .big_endian = true, .channels = 1, .row = 150}, seed);
    else if (pattern == PATTERN_RARE_STEPS)
        put_rare_steps(&output, &seed);
    else
        fill_float_arrays(data, size, 12000, true, seed);
}

uint8_t *make_pattern(size_t size, enum pattern pattern, uint64_t seed)
{
    uint8_t *data = make_data(size, DATA_ZEROS, 0);
    fill_pattern(data, size, pattern, seed);
    return data;
}

void fill_repeating_text(uint8_t *data, size_t size, uint64_t seed)
{
    fill_data(data, size, DATA_TEXT, seed);
    for (struct output output = {data, size, 40}; has_room(&output);) {
        const size_t offset = 1 + (size_t)(next_random(&seed) % output.at);
        put_copy(&output, offset, 8 + any_magnitude(&seed, 9));
        output.at += any_magnitude(&seed, 9);
    }
}

uint8_t *make_repeating_text(size_t size, uint64_t seed)
{
    uint8_t *data = make_data(size, DATA_ZEROS, 0);
    fill_repeating_text(data, size, seed);
    return data;
}
