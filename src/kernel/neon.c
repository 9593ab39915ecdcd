/* The kernel for little-endian AArch64, where NEON is always present. */
#include "base/bits.h"
#include "base/util.h"
#include "kernel/primitives.h"

#ifdef __AARCH64EL__

#include <arm_neon.h>

typedef uint64x2_t vec;

HFR_INLINE uint8x16_t as_bytes(vec value)
{
    return vreinterpretq_u8_u64(value);
}

HFR_INLINE vec as_vec(uint8x16_t bytes)
{
    return vreinterpretq_u64_u8(bytes);
}

HFR_INLINE vec vec_splat(uint8_t byte)
{
    return as_vec(vdupq_n_u8(byte));
}

HFR_INLINE vec vec_count_ones(vec value)
{
    return vpaddlq_u32(vpaddlq_u16(vpaddlq_u8(vcntq_u8(as_bytes(value)))));
}

struct lookup {
    uint8x16x4_t rows;
};

HFR_INLINE struct lookup lookup_load(const uint8_t *table, unsigned width)
{
    struct lookup lookup;
#pragma GCC unroll 4
    for (unsigned row = 0; row < 4; row++)
        lookup.rows.val[row] = row * 16 < 1U << width ? vld1q_u8(table + 16 * row) : vdupq_n_u8(0);
    return lookup;
}

/* An index past the table gives 0. */
HFR_INLINE vec lookup_apply(const struct lookup *lookup, vec indexes, unsigned width)
{
    return as_vec(width <= 4 ? vqtbl1q_u8(lookup->rows.val[0], as_bytes(indexes))
                             : vqtbl4q_u8(lookup->rows, as_bytes(indexes)));
}

HFR_INLINE vec vec_load_part(const uint8_t *numbers, unsigned part, unsigned stride)
{
    (void)stride;
    return as_vec(vld1q_u8(numbers + 16 * part));
}

HFR_INLINE void vec_store_part(uint8_t *numbers, unsigned part, unsigned stride, vec value)
{
    (void)stride;
    vst1q_u8(numbers + 16 * part, as_bytes(value));
}

HFR_INLINE void vec_unzip(vec *even, vec *odd, vec first, vec second)
{
    *even = as_vec(vuzp1q_u8(as_bytes(first), as_bytes(second)));
    *odd = as_vec(vuzp2q_u8(as_bytes(first), as_bytes(second)));
}

HFR_INLINE void vec_zip(vec *first, vec *second, vec even, vec odd)
{
    *first = as_vec(vzip1q_u8(as_bytes(even), as_bytes(odd)));
    *second = as_vec(vzip2q_u8(as_bytes(even), as_bytes(odd)));
}

typedef uint8x16_t bytes_16;

HFR_INLINE bytes_16 shuffle_16(bytes_16 table, bytes_16 indexes)
{
    return vqtbl1q_u8(table, indexes);
}

HFR_INLINE bytes_16 magnitudes_16(bytes_16 digits)
{
    return vreinterpretq_u8_s8(vabsq_s8(vreinterpretq_s8_u8(digits)));
}

#include "kernel/common_template.h"
#include "kernel/differences_template.h"
#include "kernel/planes_template.h"

static uint8_t rank(uint8_t *ranks, const uint8_t *symbols, size_t count,
                    const uint8_t rank_of_symbol[256])
{
    struct lookup quarters[4];
    for (size_t quarter = 0; quarter < 4; quarter++)
        quarters[quarter] = lookup_load(rank_of_symbol + 64 * quarter, 6);

    uint8x16_t highest = vdupq_n_u8(0);
    for (size_t at = 0; at < count; at += sizeof(vec)) {
        const vec bytes = vec_load(symbols + at);
        vec result = vec_splat(0);
#pragma GCC unroll 4
        for (unsigned quarter = 0; quarter < 4; quarter++)
            result |=
                lookup_apply(&quarters[quarter], bytes ^ vec_splat((uint8_t)(64 * quarter)), 6);
        highest = vmaxq_u8(highest, as_bytes(result));
        vec_store(ranks + at, result);
    }
    return vmaxvq_u8(highest);
}

/* NEON has no movemask: give each byte its bit's value, and add neighbours three times. */
HFR_INLINE uint64_t bits_at_least(const uint8_t *ranks, uint8_t first_one)
{
    const uint8x16_t values = as_bytes(vdupq_n_u64(UINT64_C(0x8040201008040201)));
    uint8x16_t bits[4];
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++)
        bits[i] = vandq_u8(vcgeq_u8(vld1q_u8(ranks + 16 * i), vdupq_n_u8(first_one)), values);
    const uint8x16_t sums = vpaddq_u8(vpaddq_u8(bits[0], bits[1]), vpaddq_u8(bits[2], bits[3]));
    return vgetq_lane_u64(as_vec(vpaddq_u8(sums, sums)), 0);
}

HFR_INLINE void partition_16(uint8_t *zeros, uint8_t *ones, bool keep_zeros, const uint8_t *ranks,
                             const uint8_t *first_row, const uint8_t *second_row)
{
    const uint8x16_t pattern = vorrq_u8(vld1q_u8(first_row), vld1q_u8(second_row));
    const uint8x16_t sorted = vqtbl1q_u8(vld1q_u8(ranks), pattern);
    if (keep_zeros)
        vst1q_u8(zeros, sorted);
    vst1q_u8(ones, sorted);
}

HFR_INLINE void merge_16(uint8_t *symbols, const uint8_t *zeros, const uint8_t *ones,
                         const uint8_t *first_row, const uint8_t *second_row)
{
    const uint8x16_t pattern = vaddq_u8(vld1q_u8(first_row), vld1q_u8(second_row));
    const uint8x16_t flipped = veorq_u8(pattern, vdupq_n_u8(0x80));
    vst1q_u8(symbols, vqtbx1q_u8(vqtbl1q_u8(vld1q_u8(zeros), pattern), vld1q_u8(ones), flipped));
}

#include "kernel/shuffle_template.h"

#include "kernel/node_template.h"

typedef uint32x4_t lanes;

HFR_INLINE lanes widen_word(uint64_t bytes)
{
    return vmovl_u16(vget_low_u16(vmovl_u8(vcreate_u8(bytes))));
}

HFR_INLINE lanes lanes_widen(const uint8_t *bytes)
{
    return widen_word(hfr_load(bytes, 4));
}

/* Four fields lie within 16 bytes, from which a shuffle picks the four bytes that hold each. */
HFR_INLINE lanes lanes_load_fields(const uint8_t *src, size_t *position, const uint8_t *widths)
{
    const uint8x16_t window = vld1q_u8(src + *position / 8);
    const lanes starts = widen_word(hfr_field_starts(position, widths));
    const lanes places = (starts >> 3) * 0x01010101 + 0x03020100;
    return vreinterpretq_u32_u8(vqtbl1q_u8(window, vreinterpretq_u8_u32(places))) >> (starts & 7);
}

/* A narrowing shift leaves four bits of each comparison in one word. */
HFR_INLINE size_t equal_prefix(const uint8_t *a, const uint8_t *b)
{
    for (size_t at = 0; at < 32; at += 16) {
        const uint16x8_t equal = vreinterpretq_u16_u8(vceqq_u8(vld1q_u8(a + at), vld1q_u8(b + at)));
        const uint64_t differing = ~vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(equal, 4)), 0);
        if (differing != 0)
            return at + (size_t)__builtin_ctzll(differing) / 4;
    }
    return 32;
}

HFR_INLINE uint32_t tags_equal(const uint32_t *row, uint32_t entry)
{
    const lanes values = {1, 2, 4, 8};
    lanes bits = vdupq_n_u32(0);
#pragma GCC unroll 4
    for (uint32_t at = 0; at < 16; at += 4) {
        const lanes differing = vld1q_u32(row + at) ^ entry;
        bits |= vcltq_u32(differing, vdupq_n_u32(1 << HFR_POSITION_BITS)) & values << at;
    }
    return vaddvq_u32(bits);
}

#include "match/match_template.h"

const struct hfr_kernel hfr_neon_kernel = HFR_KERNEL_NAMED("neon");

#endif
