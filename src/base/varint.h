/* Numbers below 2^63 in seven bits a byte, lowest first. A set top bit means that more follow. */
#ifndef HFR_BASE_VARINT_H
#define HFR_BASE_VARINT_H

#include <stdbool.h>
#include <stdint.h>

enum { HFR_VARINT_SIZE_MAX = 9 };

/* Returns the end of the bytes written. */
static inline uint8_t *hfr_write_varint(uint8_t *dst, uint64_t value)
{
    for (; value >= 0x80; value >>= 7)
        *dst++ = (uint8_t)(value | 0x80);
    *dst++ = (uint8_t)value;
    return dst;
}

/* Moves *src past the number. Accepts only its shortest form. */
static inline bool hfr_read_varint(uint64_t *value, const uint8_t **src, const uint8_t *end)
{
    *value = 0;
    for (unsigned i = 0; i < HFR_VARINT_SIZE_MAX && *src < end; i++) {
        const uint8_t byte = *(*src)++;
        *value |= (uint64_t)(byte & 0x7f) << 7 * i;
        if (byte < 0x80)
            return byte != 0 || i == 0;
    }
    return false;
}

#endif
