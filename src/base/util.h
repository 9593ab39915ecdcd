/* Small helpers that every layer of the library uses. */
#ifndef HFR_BASE_UTIL_H
#define HFR_BASE_UTIL_H

#include <stddef.h>
#include <stdint.h>

/* For a template whose constant arguments must be folded into each caller. */
#define HFR_INLINE static inline __attribute__((always_inline))
#define HFR_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

static inline size_t hfr_min(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t hfr_max(size_t a, size_t b)
{
    return a > b ? a : b;
}

static inline size_t hfr_divide_up(size_t value, size_t divisor)
{
    return (value + divisor - 1) / divisor;
}

enum { HFR_CACHE_LINE = 64 };

/* The first address from `at` on that begins a cache line. */
static inline uint8_t *hfr_line_start(uint8_t *at)
{
    return at + -(uintptr_t)at % HFR_CACHE_LINE;
}

/* Hints that the bytes `distance` past `data` will be needed. They need not exist. */
HFR_INLINE void hfr_prefetch(const void *data, size_t distance)
{
    __builtin_prefetch((const void *)((uintptr_t)data + distance)); /* NOLINT(*-int-to-ptr) */
}

/* `value` must not be 0. */
static inline unsigned hfr_floor_log2(uint64_t value)
{
    return 63U - (unsigned)__builtin_clzll(value);
}

#endif
