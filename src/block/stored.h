/* The codings that need no tree. */
#ifndef HFR_BLOCK_STORED_H
#define HFR_BLOCK_STORED_H

#include "base/endian.h"
#include "kernel/primitives.h"

#include <string.h>

/* Stores a block, or restores it. The bytes are masked with the block's checksum, so that a stream
 * inside a stream never shows its headers, and salvage cannot take them for the outer ones. */
static inline void hfr_copy_stored(uint8_t *dst, const uint8_t *src, size_t size, uint64_t checksum)
{
    uint8_t key[4];
    hfr_store(key, checksum, sizeof key);
    hfr_kernel()->mask(dst, src, size, key);
}

/* `size` must not be 0. */
static inline bool hfr_is_repeat(const uint8_t *data, size_t size, uint8_t byte)
{
    return data[0] == byte && memcmp(data, data + 1, size - 1) == 0;
}

#endif
