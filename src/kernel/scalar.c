/* The portable kernel, and the reference for the others. */
#include "base/endian.h"
#include "base/util.h"
#include "kernel/primitives.h"

typedef uint64_t vec;

struct lookup {
    const uint8_t *table;
};

HFR_INLINE vec vec_splat(uint8_t byte)
{
    return byte * UINT64_C(0x0101010101010101);
}

HFR_INLINE vec vec_count_ones(vec value)
{
    return (vec)__builtin_popcountll(value);
}

HFR_INLINE struct lookup lookup_load(const uint8_t *table, unsigned width)
{
    (void)width;
    return (struct lookup){table};
}

HFR_INLINE vec lookup_apply(const struct lookup *lookup, vec indexes, unsigned width)
{
    (void)width;
    vec result = 0;
#pragma GCC unroll 8
    for (unsigned shift = 0; shift < 64; shift += 8)
        result |= (vec)lookup->table[indexes >> shift & 0xff] << shift;
    return result;
}

#include "kernel/common_template.h"

static uint8_t rank(uint8_t *ranks, const uint8_t *symbols, size_t count,
                    const uint8_t rank_of_symbol[256])
{
    uint8_t highest = 0;
    for (size_t i = 0; i < count; i++) {
        const uint8_t value = rank_of_symbol[symbols[i]];
        ranks[i] = value;
        highest = value > highest ? value : highest;
    }
    return highest;
}

/* The bits are unpredictable, so these two loops serve both sides and advance only one. */
static size_t partition(uint8_t *bitmap, uint8_t *zeros, uint8_t *ones_end, bool keep_zeros,
                        const uint8_t *ranks, size_t count, uint8_t first_one)
{
    (void)keep_zeros;
    uint8_t *ones = ones_end;
    for (size_t at = 0; at < count; at += 8) {
        const size_t in_byte = hfr_min(count - at, 8);
        unsigned bits = 0;
        for (size_t i = 0; i < in_byte; i++) {
            const uint8_t value = ranks[at + i];
            const unsigned bit = value >= first_one;
            *zeros = ones[-1] = value;
            zeros += 1 - bit;
            ones -= bit;
            bits |= bit << i;
        }
        bitmap[at / 8] = (uint8_t)bits;
    }
    return (size_t)(ones_end - ones);
}

static void merge(uint8_t *symbols, size_t count, const uint8_t *bitmap, const uint8_t *zeros,
                  const uint8_t *ones_end)
{
    for (size_t at = 0; at < count; at += 8) {
        const unsigned bits = bitmap[at / 8];
#pragma GCC unroll 8
        for (unsigned i = 0; i < 8; i++) {
            const unsigned bit = bits >> i & 1;
            symbols[at + i] = (uint8_t)((*zeros & (bit - 1)) | (ones_end[-1] & -bit));
            zeros += 1 - bit;
            ones_end -= bit;
        }
    }
}

static void split(uint8_t *const planes[], const uint8_t *numbers, size_t count, unsigned stride)
{
    for (unsigned i = 0; i < stride; i++) {
        uint8_t *const plane = planes[i];
        for (size_t at = 0; at < count; at++)
            plane[at] = numbers[at * stride + i];
    }
}

static void join(uint8_t *numbers, const uint8_t *const planes[], size_t count, unsigned stride)
{
    for (unsigned i = 0; i < stride; i++) {
        const uint8_t *const plane = planes[i];
        for (size_t at = 0; at < count; at++)
            numbers[at * stride + i] = plane[at];
    }
}

const struct hfr_kernel hfr_scalar_kernel = {
    "scalar", rank, partition, merge,    count_ones, pack, unpack,
    split,    join, mask,      add_rows, summarise,  hash,
};
