/* "Differences": coding 8. */
#include "reference/reference.h"

#include <string.h>

enum { BIG_ENDIAN_FLAG = 16, LAGS = 2, GAPS_MAX = 256 };

struct gap {
    size_t numbers_before; /* since the start of the block */
    size_t size;
    const uint8_t *bytes;
};

struct array {
    size_t width;
    bool is_big_endian;
    size_t lags[LAGS];
    size_t gap_count;
    struct gap gaps[GAPS_MAX];
    size_t count;
    uint64_t x[SUBSTREAM_MAX]; /* only the low `width` bytes of each matter */
};

static void take_form(struct input *payload, struct array *array)
{
    const unsigned form = *take_bytes(payload, 1);
    array->is_big_endian = form >= BIG_ENDIAN_FLAG;
    array->width = array->is_big_endian ? form - BIG_ENDIAN_FLAG : form;
    must(array->width == 2 || array->width == 4 || array->width == 8, "the width is 2, 4 or 8");
    census.number_widths[array->is_big_endian] |= (unsigned)array->width;

    for (size_t i = 0; i < LAGS; i++) {
        const uint64_t lag = take_varint(payload);
        must(lag <= DIFFERENCES_MAX / array->width, "a lag is at most 262,144 bytes");
        array->lags[i] = (size_t)lag;
    }
    census.lag_counts |= 1U << ((array->lags[0] != 0) + (array->lags[1] != 0));
}

/* Returns the bytes of all gaps. */
static size_t take_gaps(struct block *block, struct array *array)
{
    const uint64_t count = take_varint(&block->payload);
    must(count <= GAPS_MAX, "there are at most 256 gaps");
    array->gap_count = (size_t)count;

    uint64_t numbers = 0;
    size_t gap_bytes = 0;
    for (size_t i = 0; i < count; i++) {
        numbers += take_varint(&block->payload);
        const size_t size = *take_bytes(&block->payload, 1);
        must(size >= 1 && size < array->width, "a gap is shorter than a number, and not empty");
        gap_bytes += size;
        must(numbers <= block->size && numbers * array->width + gap_bytes <= block->size,
             "a gap ends within the block");
        array->gaps[i] = (struct gap){(size_t)numbers, size, take_bytes(&block->payload, size)};
        census.features |= GAP;
    }
    return gap_bytes;
}

/* Step 1. */
static void take_planes(struct block *block, struct array *array)
{
    static uint8_t plane[SUBSTREAM_MAX];
    memset(array->x, 0, array->count * sizeof array->x[0]);
    for (size_t p = 0; p < array->width; p++) {
        take_substream(block, plane, array->count);
        for (size_t i = 0; i < array->count; i++) {
            const int64_t digit = plane[i] < 128 ? plane[i] : plane[i] - 256;
            array->x[i] += (uint64_t)digit << (8 * p);
        }
    }
}

/* Step 2. */
static void add_lagged(struct array *array, size_t k)
{
    for (size_t i = k; k != 0 && i < array->count; i++)
        array->x[i] += array->x[i - k];
}

/* Step 3, for the numbers from `first` up to `end`. Returns where they end. */
static uint8_t *put_numbers(uint8_t *to, const struct array *array, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++)
        for (size_t p = 0; p < array->width; p++)
            *to++ =
                (uint8_t)(array->x[i] >> (8 * (array->is_big_endian ? array->width - 1 - p : p)));
    return to;
}

void decode_differences(struct block *block)
{
    static struct array array;
    must(block->size <= DIFFERENCES_MAX, "a block of differences has at most 262,144 bytes");
    take_form(&block->payload, &array);
    const size_t without_gaps = block->size - take_gaps(block, &array);
    const size_t tail = without_gaps % array.width;
    array.count = without_gaps / array.width;
    take_planes(block, &array);
    for (size_t i = 0; i < LAGS; i++)
        add_lagged(&array, array.lags[i]);

    uint8_t *to = block->original;
    size_t done = 0;
    for (const struct gap *gap = array.gaps; gap < array.gaps + array.gap_count; gap++) {
        to = put_numbers(to, &array, done, gap->numbers_before);
        memcpy(to, gap->bytes, gap->size);
        to += gap->size;
        done = gap->numbers_before;
    }
    to = put_numbers(to, &array, done, array.count);
    memcpy(to, take_bytes(&block->payload, tail), tail);
    if (tail > 0)
        census.features |= TAIL;
}
