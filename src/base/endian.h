/* Unaligned little-endian loads and stores: the byte order of every hufar format. */
#ifndef HFR_BASE_ENDIAN_H
#define HFR_BASE_ENDIAN_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

static inline uint64_t hfr_little_endian(uint64_t value)
{
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    return __builtin_bswap64(value);
#else
    return value;
#endif
}

/* `width` is 0 to 8 bytes. */
static inline uint64_t hfr_load(const uint8_t *src, size_t width)
{
    uint64_t value = 0;
    memcpy(&value, src, width);
    return hfr_little_endian(value);
}

static inline void hfr_store(uint8_t *dst, uint64_t value, size_t width)
{
    value = hfr_little_endian(value);
    memcpy(dst, &value, width);
}

#endif
