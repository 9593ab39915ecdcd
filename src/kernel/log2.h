/* A logarithm that vectorises, and gives the same result on every CPU. */
#ifndef HFR_KERNEL_LOG2_H
#define HFR_KERNEL_LOG2_H

#include <stdint.h>
#include <string.h>

enum { HFR_LOG2_UNIT = 512 };

/* In units of 1/HFR_LOG2_UNIT, good to about one unit, for 0 < value < 2^24. Such a value is exact
 * as a float, whose exponent is then the integer part; a cubic in the mantissa gives the rest. */
static inline uint32_t hfr_log2(int32_t value)
{
    const float exact = (float)value;
    uint32_t bits = 0;
    memcpy(&bits, &exact, sizeof bits);
    const uint32_t scaled = (bits >> 8) - (127U << 15);
    const uint32_t fraction = scaled & 0x7fff;
    const uint32_t arch = fraction * (0x8000 - fraction) >> 15;
    const uint32_t correction = arch * (13860 - (fraction * 5120 >> 15)) >> 15;
    return (scaled + correction + 32) >> 6;
}

#endif
