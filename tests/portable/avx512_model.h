/* The AVX-512 intrinsics that the kernel uses, in plain C after Intel's descriptions. With this
 * forced in before it, src/kernel/avx512.c runs on any x86-64 that has SSSE3. That tests the
 * kernel's logic where neither the CPU nor qemu has the instructions. It cannot test the
 * compiler's. */
#ifndef TESTS_AVX512_MODEL_H
#define TESTS_AVX512_MODEL_H

#include <immintrin.h>
#include <stdint.h>
#include <string.h>

typedef uint8_t model_bytes __attribute__((vector_size(64)));
typedef uint32_t model_words __attribute__((vector_size(64)));
typedef uint64_t model_longs __attribute__((vector_size(64)));

/* A vector whose lane `i` is an expression, and a mask whose bit `i` is one. */
#define MODEL_VECTOR(type, expression)                                                             \
    __extension__({                                                                                \
        type made;                                                                                 \
        for (unsigned i = 0; i < sizeof made / sizeof made[0]; i++)                                \
            made[i] = (expression);                                                                \
        (__m512i) made;                                                                            \
    })
#define MODEL_MASK(lanes, expression)                                                              \
    __extension__({                                                                                \
        uint64_t made = 0;                                                                         \
        for (unsigned i = 0; i < (lanes); i++)                                                     \
            made |= (uint64_t)(expression) << i;                                                   \
        made;                                                                                      \
    })
#define B(vector) ((model_bytes)(vector))
#define W(vector) ((model_words)(vector))

static inline __m512i model_load(uint64_t mask, const void *src)
{
    return MODEL_VECTOR(model_bytes, mask >> i & 1 ? ((const uint8_t *)src)[i] : 0);
}

static inline void model_store(void *dst, __m512i value)
{
    memcpy(dst, &value, sizeof value);
}

static inline __m256i model_load_256(const void *src)
{
    __m256i value;
    memcpy(&value, src, sizeof value);
    return value;
}

static inline __m512i model_popcnt(__m512i a)
{
    return MODEL_VECTOR(model_longs, (uint64_t)__builtin_popcountll(((model_longs)a)[i]));
}

static inline __m512i model_permute(__m512i indexes, __m512i a)
{
    return MODEL_VECTOR(model_bytes, B(a)[B(indexes)[i] % 64]);
}

static inline __m512i model_permute_2(__m512i a, __m512i indexes, __m512i b)
{
    return MODEL_VECTOR(model_bytes, B(B(indexes)[i] & 64 ? b : a)[B(indexes)[i] % 64]);
}

static inline __m512i model_blend(uint64_t mask, __m512i a, __m512i b)
{
    return MODEL_VECTOR(model_bytes, B(mask >> i & 1 ? b : a)[i]);
}

static inline __m512i model_max(__m512i a, __m512i b)
{
    return MODEL_VECTOR(model_bytes, B(a)[i] > B(b)[i] ? B(a)[i] : B(b)[i]);
}

static inline __m512i model_compress(__m512i rest, uint64_t mask, __m512i a)
{
    model_bytes result = B(rest);
    for (unsigned i = 0, taken = 0; i < 64; i++)
        if (mask >> i & 1)
            result[taken++] = B(a)[i];
    return (__m512i)result;
}

static inline __m512i model_expand(__m512i rest, uint64_t mask, __m512i a)
{
    unsigned taken = 0;
    return MODEL_VECTOR(model_bytes, mask >> i & 1 ? B(a)[taken++] : B(rest)[i]);
}

static inline __m512i model_widen(__m128i narrow)
{
    return MODEL_VECTOR(model_words, ((const uint8_t *)&narrow)[i]);
}

static inline __m512i model_align(__m512i high, __m512i low, unsigned count)
{
    return MODEL_VECTOR(model_words, i + count < 16 ? W(low)[i + count] : W(high)[i + count - 16]);
}

static inline uint64_t model_at_least(__m512i a, __m512i b)
{
    return MODEL_MASK(64, B(a)[i] >= B(b)[i]);
}

static inline uint16_t model_words_below(__m512i a, __m512i b)
{
    return (uint16_t)MODEL_MASK(16, W(a)[i] < W(b)[i]);
}

static inline uint32_t model_differing(__m256i a, __m256i b)
{
    return (uint32_t)MODEL_MASK(32, ((const uint8_t *)&a)[i] != ((const uint8_t *)&b)[i]);
}

#undef B
#undef W

/* Without optimisation, compilers define these as macros. */
#undef _mm256_cmpneq_epi8_mask
#undef _mm512_alignr_epi32
#undef _mm512_cmpge_epu8_mask
#undef _mm512_cmplt_epu32_mask
#undef _mm512_mask_blend_epi8

#define _knot_mask64(mask) (~(mask))
#define _mm256_cmpneq_epi8_mask model_differing
#define _mm256_loadu_si256 model_load_256
#define _mm512_alignr_epi32 model_align
#define _mm512_cmpge_epu8_mask model_at_least
#define _mm512_cmplt_epu32_mask model_words_below
#define _mm512_cvtepu8_epi32 model_widen
#define _mm512_loadu_si512(src) model_load(UINT64_MAX, src)
#define _mm512_mask_blend_epi8 model_blend
#define _mm512_mask_compress_epi8 model_compress
#define _mm512_mask_expand_epi8 model_expand
#define _mm512_maskz_loadu_epi8 model_load
#define _mm512_max_epu8 model_max
#define _mm512_movepi8_mask(a) model_at_least(a, _mm512_set1_epi8(128))
#define _mm512_permutex2var_epi8 model_permute_2
#define _mm512_permutexvar_epi8 model_permute
#define _mm512_popcnt_epi64 model_popcnt
#define _mm512_set1_epi32(word) ((__m512i)((model_words){0} + (uint32_t)(word)))
#define _mm512_set1_epi8(byte) ((__m512i)((model_bytes){0} + (uint8_t)(byte)))
#define _mm512_setzero_si512() ((__m512i){0})
#define _mm512_storeu_si512 model_store

#endif
