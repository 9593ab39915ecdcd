/* The kernel for x86-64 with AVX-512 VBMI2: Ice Lake, Zen 4 and later. */
#include "base/endian.h"
#include "base/util.h"
#include "kernel/primitives.h"
#include "kernel/x86.h"

typedef uint64_t vec __attribute__((vector_size(64)));
typedef uint8_t bytes_64 __attribute__((vector_size(64)));

/* Shuffle patterns are worked out from this, by the compiler. */
static const bytes_64 places = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11, 12, 13, 14, 15,
                                16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31,
                                32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47,
                                48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 63};

HFR_INLINE vec vec_splat(uint8_t byte)
{
    return (vec)_mm512_set1_epi8((char)byte);
}

HFR_INLINE vec vec_count_ones(vec value)
{
    return (vec)_mm512_popcnt_epi64((__m512i)value);
}

struct lookup {
    __m512i entries;
};

HFR_INLINE struct lookup lookup_load(const uint8_t *table, unsigned width)
{
    return (struct lookup){_mm512_maskz_loadu_epi8(UINT64_MAX >> (64 - (1U << width)), table)};
}

HFR_INLINE vec lookup_apply(const struct lookup *lookup, vec indexes, unsigned width)
{
    (void)width;
    return (vec)_mm512_permutexvar_epi8((__m512i)indexes, lookup->entries);
}

/* Looks up the low seven bits of each index in the 128 bytes of two vectors. */
HFR_INLINE vec pick(vec first, vec second, bytes_64 indexes)
{
    return (vec)_mm512_permutex2var_epi8((__m512i)first, (__m512i)indexes, (__m512i)second);
}

HFR_INLINE vec vec_load_part(const uint8_t *numbers, unsigned part, unsigned stride)
{
    (void)stride;
    return (vec)_mm512_loadu_si512(numbers + sizeof(vec) * part);
}

HFR_INLINE void vec_store_part(uint8_t *numbers, unsigned part, unsigned stride, vec value)
{
    (void)stride;
    _mm512_storeu_si512(numbers + sizeof(vec) * part, (__m512i)value);
}

HFR_INLINE void vec_unzip(vec *even, vec *odd, vec first, vec second)
{
    *even = pick(first, second, places * 2);
    *odd = pick(first, second, places * 2 + 1);
}

HFR_INLINE void vec_zip(vec *first, vec *second, vec even, vec odd)
{
    const bytes_64 in_turn = places / 2 + places % 2 * 64;
    *first = pick(even, odd, in_turn);
    *second = pick(even, odd, in_turn + 32);
}

#include "kernel/common_template.h"
#include "kernel/differences_template.h"
#include "kernel/planes_template.h"

static uint8_t rank(uint8_t *ranks, const uint8_t *symbols, size_t count,
                    const uint8_t rank_of_symbol[256])
{
    vec quarters[4];
    memcpy(quarters, rank_of_symbol, sizeof quarters);
    __m512i highest = _mm512_setzero_si512();
    for (size_t at = 0; at < count; at += sizeof(vec)) {
        const vec input = vec_load(symbols + at);
        const __m512i result =
            _mm512_mask_blend_epi8(_mm512_movepi8_mask((__m512i)input),
                                   (__m512i)pick(quarters[0], quarters[1], (bytes_64)input),
                                   (__m512i)pick(quarters[2], quarters[3], (bytes_64)input));
        highest = _mm512_max_epu8(highest, result);
        vec_store(ranks + at, (vec)result);
        hfr_prefetch(symbols + at, HFR_AHEAD);
    }
    return highest_byte((vec)highest);
}

HFR_INLINE __m512i reversed(__m512i value)
{
    return _mm512_permutexvar_epi8((__m512i)(63 - places), value);
}

HFR_INLINE uint64_t bits_at_least(const uint8_t *ranks, uint8_t first_one)
{
    return _mm512_cmpge_epu8_mask((__m512i)vec_load(ranks), (__m512i)vec_splat(first_one));
}

/* Both of these work in registers, and merge into a value that is at hand. The forms that touch
 * memory are microcoded on Zen 4, and those that fill with zeros wait there on the old result. */
HFR_INLINE uint8_t *partition_64(uint8_t *ones_end, ptrdiff_t to_zeros, bool keep_zeros,
                                 const uint8_t *ranks, uint64_t bits)
{
    const __m512i all = (__m512i)vec_load(ranks);
    if (keep_zeros)
        vec_store(ones_end + to_zeros, (vec)_mm512_mask_compress_epi8(all, ~bits, all));
    vec_store(ones_end - sizeof(vec), (vec)reversed(_mm512_mask_compress_epi8(all, bits, all)));
    return ones_end - ones_in(bits);
}

/* Straight from memory. A compiler would go through an integer register, which is slower. */
HFR_INLINE __mmask64 load_mask(const uint8_t *bitmap)
{
    __mmask64 bits = 0;
#ifdef __AVX512BW__
    __asm__("kmovq %1, %0" : "=k"(bits) : "m"(*(const uint8_t(*)[8])bitmap));
#else /* the tests' model of these instructions */
    bits = hfr_load(bitmap, 8);
#endif
    return bits;
}

HFR_INLINE const uint8_t *merge_64(uint8_t *symbols, const uint8_t *ones_end, ptrdiff_t to_zeros,
                                   const uint8_t *bitmap)
{
    const __mmask64 bits = load_mask(bitmap);
    const __m512i zeros = (__m512i)vec_load(ones_end + to_zeros);
    const __m512i ones = reversed((__m512i)vec_load(ones_end - sizeof(vec)));
    const __m512i spread = _mm512_mask_expand_epi8(zeros, _knot_mask64(bits), zeros);
    vec_store(symbols, (vec)_mm512_mask_expand_epi8(spread, bits, ones));
    return ones_end - ones_in(hfr_load(bitmap, 8));
}

#include "kernel/node_template.h"

typedef uint32_t lanes __attribute__((vector_size(64)));

HFR_INLINE lanes lanes_widen(const uint8_t *bytes)
{
    return (lanes)_mm512_cvtepu8_epi32(_mm_loadu_si128((const __m128i *)bytes));
}

/* Sixteen fields lie within 64 bytes, from which a shuffle picks the four bytes that hold each. */
HFR_INLINE lanes lanes_load_fields(const uint8_t *src, size_t *position, const uint8_t *widths)
{
    const __m512i zeros = _mm512_setzero_si512();
    const lanes own = lanes_widen(widths);
    lanes ends = own;
    ends += (lanes)_mm512_alignr_epi32((__m512i)ends, zeros, 16 - 1);
    ends += (lanes)_mm512_alignr_epi32((__m512i)ends, zeros, 16 - 2);
    ends += (lanes)_mm512_alignr_epi32((__m512i)ends, zeros, 16 - 4);
    ends += (lanes)_mm512_alignr_epi32((__m512i)ends, zeros, 16 - 8);

    const lanes starts = ends - own + (uint32_t)(*position % 8);
    const lanes sources = (starts >> 3) * 0x01010101 + 0x03020100;
    const __m512i window = (__m512i)vec_load(src + *position / 8);
    *position += ends[15];
    return (lanes)_mm512_permutexvar_epi8((__m512i)sources, window) >> (starts & 7);
}

HFR_INLINE size_t equal_prefix(const uint8_t *a, const uint8_t *b)
{
    const uint64_t differing = _mm256_cmpneq_epi8_mask(_mm256_loadu_si256((const __m256i *)a),
                                                       _mm256_loadu_si256((const __m256i *)b));
    return (size_t)__builtin_ctzll(differing | UINT64_C(1) << 32);
}

HFR_INLINE uint32_t tags_equal(const uint32_t *row, uint32_t entry)
{
    const lanes differing = (lanes)vec_load((const uint8_t *)row) ^ entry;
    return _mm512_cmplt_epu32_mask((__m512i)differing, _mm512_set1_epi32(1 << HFR_POSITION_BITS));
}

#include "match/match_template.h"

const struct hfr_kernel hfr_avx512_kernel = HFR_KERNEL_NAMED("avx512");
