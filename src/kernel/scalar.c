/* The portable kernel, and the reference for the others. */
#include "base/endian.h"
#include "base/util.h"
#include "kernel/digits.h"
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

static const uint64_t digit_bias = UINT64_C(0x8080808080808080);

HFR_INLINE uint64_t load_number(const uint8_t *src, const struct hfr_prediction *prediction)
{
    const uint64_t value = hfr_load(src, prediction->width);
    return prediction->big_endian ? __builtin_bswap64(value) >> (64 - 8 * prediction->width)
                                  : value;
}

static void differ(uint8_t *digits, const uint8_t *numbers, size_t size,
                   const struct hfr_prediction *prediction)
{
    const size_t first = prediction->lags[0];
    const size_t second = prediction->lags[1];
    for (size_t at = 0; at < size; at += prediction->width) {
        const uint8_t *const here = numbers + at;
        uint64_t rest = load_number(here, prediction);
        rest -= first ? load_number(here - first, prediction) : 0;
        rest -= second ? load_number(here - second, prediction) : 0;
        rest += first && second ? load_number(here - first - second, prediction) : 0;
        hfr_store(digits + at, (rest + digit_bias) ^ digit_bias, prediction->width);
    }
}

static void accumulate(uint8_t *numbers, size_t size, const struct hfr_prediction *prediction)
{
    const unsigned width = prediction->width;
    for (size_t at = 0; at < size; at += width)
        hfr_store(numbers + at, (hfr_load(numbers + at, width) ^ digit_bias) - digit_bias, width);
    for (size_t i = 0; i < 2; i++) {
        const size_t lag = prediction->lags[i];
        for (size_t at = lag; lag != 0 && at < size; at += width)
            hfr_store(numbers + at,
                      hfr_load(numbers + at, width) + hfr_load(numbers + at - lag, width), width);
    }
    for (size_t at = 0; prediction->big_endian && at < size; at += width)
        hfr_store(numbers + at, load_number(numbers + at, prediction), width);
}

static uint32_t weigh(const uint8_t *numbers, const uint32_t *offsets, size_t count,
                      const struct hfr_prediction *prediction)
{
    uint32_t weight = 0;
    for (size_t piece = 0; piece < count; piece++) {
        uint8_t digits[HFR_WEIGHED_PIECE];
        differ(digits, numbers + offsets[piece], sizeof digits, prediction);
        for (size_t i = 0; i < sizeof digits; i++) {
            const unsigned magnitude = digits[i] < 128 ? digits[i] : 256U - digits[i];
            weight += magnitude < 16 ? hfr_small_digit_weights[magnitude]
                                     : hfr_large_digit_weights[magnitude / 16];
        }
    }
    return weight;
}

HFR_INLINE uint64_t bits_at_least(const uint8_t *bytes, uint8_t least)
{
    uint64_t bits = 0;
    for (unsigned i = 0; i < 64; i++)
        bits |= (uint64_t)(bytes[i] >= least) << i;
    return bits;
}

typedef uint32_t lanes __attribute__((vector_size(4)));

HFR_INLINE lanes lanes_widen(const uint8_t *bytes)
{
    return (lanes){*bytes};
}

HFR_INLINE lanes lanes_load_fields(const uint8_t *src, size_t *position, const uint8_t *widths)
{
    const lanes field = {(uint32_t)hfr_load(src + *position / 8, 4) >> *position % 8};
    *position += *widths;
    return field;
}

HFR_INLINE size_t equal_prefix(const uint8_t *a, const uint8_t *b)
{
    for (size_t at = 0; at < 32; at += 8) {
        const uint64_t differing = hfr_load(a + at, 8) ^ hfr_load(b + at, 8);
        if (differing != 0)
            return at + (size_t)__builtin_ctzll(differing) / 8;
    }
    return 32;
}

HFR_INLINE uint32_t tags_equal(const uint32_t *row, uint32_t entry)
{
    uint32_t bits = 0;
    for (unsigned i = 0; i < HFR_ROW_SIZE; i++)
        bits |= (uint32_t)((row[i] ^ entry) >> HFR_POSITION_BITS == 0) << i;
    return bits;
}

#include "match/match_template.h"

const struct hfr_kernel hfr_scalar_kernel = HFR_KERNEL_NAMED("scalar");
