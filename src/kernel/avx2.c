/* The kernel for x86-64 with AVX2. It avoids pdep and pext, which are very slow on AMD before
 * Zen 3. */
#include "base/bits.h"
#include "base/util.h"
#include "kernel/primitives.h"
#include "kernel/x86.h"

typedef uint64_t vec __attribute__((vector_size(32)));

HFR_INLINE __m128i load_16(const uint8_t *src)
{
    return _mm_loadu_si128((const __m128i *)src);
}

HFR_INLINE void store_16(uint8_t *dst, __m128i value)
{
    _mm_storeu_si128((__m128i *)dst, value);
}

HFR_INLINE vec vec_splat(uint8_t byte)
{
    return (vec)_mm256_set1_epi8((char)byte);
}

HFR_INLINE vec vec_count_ones(vec value)
{
    const __m256i in_nibble =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    const __m256i low = _mm256_shuffle_epi8(in_nibble, (__m256i)(value & vec_splat(15)));
    const __m256i high = _mm256_shuffle_epi8(in_nibble, (__m256i)(value >> 4 & vec_splat(15)));
    return (vec)_mm256_sad_epu8(_mm256_add_epi8(low, high), _mm256_setzero_si256());
}

/* A shuffle looks up 16 entries, and gives 0 for a negative index. For a longer table, shuffle
 * each row of 16 with indexes that fall by 16 a row, and XOR the results: a row that holds its
 * difference from the one before cancels that one. */
struct lookup {
    __m256i rows[4];
};

HFR_INLINE size_t rows_for(unsigned width)
{
    return hfr_divide_up((size_t)1 << width, 16);
}

HFR_INLINE struct lookup lookup_load(const uint8_t *table, unsigned width)
{
    struct lookup lookup;
    __m128i previous = _mm_setzero_si128();
    const size_t rows = rows_for(width);
#pragma GCC unroll 4
    for (size_t row = 0; row < rows; row++) {
        const __m128i entries = load_16(table + 16 * row);
        lookup.rows[row] = _mm256_broadcastsi128_si256(_mm_xor_si128(entries, previous));
        previous = entries;
    }
    return lookup;
}

HFR_INLINE vec lookup_apply(const struct lookup *lookup, vec indexes, unsigned width)
{
    vec result = (vec)_mm256_shuffle_epi8(lookup->rows[0], (__m256i)indexes);
    const size_t rows = rows_for(width);
#pragma GCC unroll 4
    for (size_t row = 1; row < rows; row++) {
        indexes = (vec)_mm256_sub_epi8((__m256i)indexes, _mm256_set1_epi8(16));
        result ^= (vec)_mm256_shuffle_epi8(lookup->rows[row], (__m256i)indexes);
    }
    return result;
}

/* Packs and unpacks stay within 128-bit lanes, so each lane works on its own 16 numbers. */
HFR_INLINE vec vec_load_part(const uint8_t *numbers, unsigned part, unsigned stride)
{
    return (vec)_mm256_set_m128i(load_16(numbers + 16 * (stride + part)),
                                 load_16(numbers + 16 * part));
}

HFR_INLINE void vec_store_part(uint8_t *numbers, unsigned part, unsigned stride, vec value)
{
    store_16(numbers + 16 * part, _mm256_castsi256_si128((__m256i)value));
    store_16(numbers + 16 * (stride + part), _mm256_extracti128_si256((__m256i)value, 1));
}

HFR_INLINE void vec_unzip(vec *even, vec *odd, vec first, vec second)
{
    const __m256i evens_first = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15));
    const __m256i a = _mm256_shuffle_epi8((__m256i)first, evens_first);
    const __m256i b = _mm256_shuffle_epi8((__m256i)second, evens_first);
    *even = (vec)_mm256_unpacklo_epi64(a, b);
    *odd = (vec)_mm256_unpackhi_epi64(a, b);
}

HFR_INLINE void vec_zip(vec *first, vec *second, vec even, vec odd)
{
    *first = (vec)_mm256_unpacklo_epi8((__m256i)even, (__m256i)odd);
    *second = (vec)_mm256_unpackhi_epi8((__m256i)even, (__m256i)odd);
}

#include "kernel/common_template.h"
#include "kernel/differences_template.h"
#include "kernel/planes_template.h"

/* By the top bit of each byte of `choice`. */
HFR_INLINE vec vec_select(vec if_clear, vec if_set, vec choice)
{
    return (vec)_mm256_blendv_epi8((__m256i)if_clear, (__m256i)if_set, (__m256i)choice);
}

/* Looks up the low seven bits of each byte. */
HFR_INLINE vec lookup_128(const struct lookup quarters[2], vec bytes)
{
    const vec indexes = bytes & low_bits(6);
    return vec_select(lookup_apply(&quarters[0], indexes, 6),
                      lookup_apply(&quarters[1], indexes, 6), bytes + bytes);
}

/* ASCII needs only half the table, which then stays in registers. So it has a loop of its own, and
 * any other byte sends a stretch through the loop for all. */
static uint8_t rank(uint8_t *ranks, const uint8_t *symbols, size_t count,
                    const uint8_t rank_of_symbol[256])
{
    enum { STRETCH = 512 };
    struct lookup quarters[4];
    for (size_t quarter = 0; quarter < 4; quarter++)
        quarters[quarter] = lookup_load(rank_of_symbol + 64 * quarter, 6);

    __m256i highest = _mm256_setzero_si256();
    for (size_t at = 0; at < count;) {
        const struct lookup ascii[2] = {quarters[0], quarters[1]};
        for (; at < count && _mm256_movemask_epi8((__m256i)vec_load(symbols + at)) == 0;
             at += sizeof(vec)) {
            const vec result = lookup_128(ascii, vec_load(symbols + at));
            highest = _mm256_max_epu8(highest, (__m256i)result);
            vec_store(ranks + at, result);
            hfr_prefetch(symbols + at, HFR_AHEAD);
        }
        for (const size_t end = hfr_min(at + STRETCH, count); at < end; at += sizeof(vec)) {
            const vec bytes = vec_load(symbols + at);
            const vec result =
                vec_select(lookup_128(quarters, bytes), lookup_128(quarters + 2, bytes), bytes);
            highest = _mm256_max_epu8(highest, (__m256i)result);
            vec_store(ranks + at, result);
            hfr_prefetch(symbols + at, HFR_AHEAD);
        }
    }
    return highest_byte((vec)highest);
}

/* The average of a rank and 255 - first_one, rounded up, reaches 128 just when it should. */
HFR_INLINE uint64_t bits_at_least(const uint8_t *ranks, uint8_t first_one)
{
    const __m256i bias = (__m256i)vec_splat((uint8_t)(255 - first_one));
    const __m256i low = _mm256_avg_epu8((__m256i)vec_load(ranks), bias);
    const __m256i high = _mm256_avg_epu8((__m256i)vec_load(ranks + sizeof(vec)), bias);
    return (uint32_t)_mm256_movemask_epi8(low) | (uint64_t)(uint32_t)_mm256_movemask_epi8(high)
                                                     << 32;
}

HFR_INLINE void partition_16(uint8_t *zeros, uint8_t *ones, bool keep_zeros, const uint8_t *ranks,
                             const uint8_t *first_row, const uint8_t *second_row)
{
    const __m128i pattern = _mm_or_si128(load_16(first_row), load_16(second_row));
    const __m128i sorted = _mm_shuffle_epi8(load_16(ranks), pattern);
    if (keep_zeros)
        store_16(zeros, sorted);
    store_16(ones, sorted);
}

HFR_INLINE void merge_16(uint8_t *symbols, const uint8_t *zeros, const uint8_t *ones,
                         const uint8_t *first_row, const uint8_t *second_row)
{
    const __m128i pattern = _mm_add_epi8(load_16(first_row), load_16(second_row));
    const __m128i flipped = _mm_xor_si128(pattern, _mm_set1_epi8(-128));
    store_16(symbols, _mm_or_si128(_mm_shuffle_epi8(load_16(zeros), pattern),
                                   _mm_shuffle_epi8(load_16(ones), flipped)));
}

#include "kernel/shuffle_template.h"

#include "kernel/node_template.h"

typedef uint32_t lanes __attribute__((vector_size(32)));

HFR_INLINE lanes lanes_widen(const uint8_t *bytes)
{
    return (lanes)_mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)bytes));
}

/* Four fields lie within 16 bytes, from which a shuffle picks the four bytes that hold each. */
HFR_INLINE lanes lanes_load_fields(const uint8_t *src, size_t *position, const uint8_t *widths)
{
    const __m128i low = load_16(src + *position / 8);
    const uint64_t low_starts = hfr_field_starts(position, widths);
    const __m128i high = load_16(src + *position / 8);
    const uint64_t high_starts = hfr_field_starts(position, widths + 4);

    const lanes starts =
        (lanes)_mm256_cvtepu8_epi32(_mm_cvtsi64_si128((long long)(low_starts | high_starts << 32)));
    const __m256i lowest_byte = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(0, 0, 0, 0, 4, 4, 4, 4, 8, 8, 8, 8, 12, 12, 12, 12));
    const lanes places =
        (lanes)_mm256_shuffle_epi8((__m256i)(starts >> 3), lowest_byte) + 0x03020100;
    return (lanes)_mm256_shuffle_epi8(_mm256_set_m128i(high, low), (__m256i)places) >> (starts & 7);
}

HFR_INLINE size_t equal_prefix(const uint8_t *a, const uint8_t *b)
{
    const __m256i equal = _mm256_cmpeq_epi8((__m256i)vec_load(a), (__m256i)vec_load(b));
    return _tzcnt_u32(~(uint32_t)_mm256_movemask_epi8(equal));
}

HFR_INLINE uint32_t tags_equal(const uint32_t *row, uint32_t entry)
{
    uint32_t bits = 0;
    for (size_t half = 0; half < 2; half++) {
        const lanes entries = (lanes)vec_load((const uint8_t *)(row + 8 * half));
        const __m256 equal = (__m256)((entries ^ entry) >> (uint32_t)HFR_POSITION_BITS == 0);
        bits |= (uint32_t)_mm256_movemask_ps(equal) << 8 * half;
    }
    return bits;
}

#include "match/match_template.h"

const struct hfr_kernel hfr_avx2_kernel = HFR_KERNEL_NAMED("avx2");
