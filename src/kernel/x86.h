/* What both x86 kernels do with vectors of 16 bytes. */
#ifndef HFR_KERNEL_X86_H
#define HFR_KERNEL_X86_H

#include "base/util.h"

#include <immintrin.h>

typedef uint8_t bytes_16 __attribute__((vector_size(16)));

HFR_INLINE bytes_16 shuffle_16(bytes_16 table, bytes_16 indexes)
{
    return (bytes_16)_mm_shuffle_epi8((__m128i)table, (__m128i)indexes);
}

HFR_INLINE bytes_16 magnitudes_16(bytes_16 digits)
{
    return (bytes_16)_mm_abs_epi8((__m128i)digits);
}

#endif
