/* What an instruction set supplies. The tree walk that uses it is written once, in walk.c.
 *
 * Loops run in whole vectors. So unless `count` is a multiple of HFR_EXACT_COUNT, a primitive may
 * read and write up to HFR_SLACK bytes past the end of each buffer it is given. */
#ifndef HFR_KERNEL_PRIMITIVES_H
#define HFR_KERNEL_PRIMITIVES_H

#include "kernel/kernel.h"

enum { HFR_EXACT_COUNT = 512 };

/* How far ahead the loops that touch the caller's memory ask for it. */
enum { HFR_AHEAD = 1024 };

struct hfr_summary {
    uint32_t total;
    uint32_t highest;
    uint32_t symbols; /* whose count is not 0 */
    uint32_t log_sum; /* of count * hfr_log2(8 * count - 7) */
};

struct hfr_kernel {
    const char *name;

    /* Looks up each symbol's rank. Returns the highest. */
    uint8_t (*rank)(uint8_t *ranks, const uint8_t *symbols, size_t count,
                    const uint8_t rank_of_symbol[256]);

    /* Writes a bit for each rank, 1 if it is at least `first_one`. Those with a 0 go upwards from
     * `zeros`, and those with a 1 downwards from `ones_end`, which is count + HFR_SLACK further.
     * Sending the two kinds to opposite ends is what lets one shuffle serve both. Returns the
     * number of ones. Always reads into the slack of `ranks`. */
    size_t (*partition)(uint8_t *bitmap, uint8_t *zeros, uint8_t *ones_end, bool keep_zeros,
                        const uint8_t *ranks, size_t count, uint8_t first_one);
    /* Its inverse. May also read HFR_SLACK bytes past the zeros and before the ones. */
    void (*merge)(uint8_t *symbols, size_t count, const uint8_t *bitmap, const uint8_t *zeros,
                  const uint8_t *ones_end);
    size_t (*count_ones)(const uint8_t *bitmap, size_t count);

    /* The low `width` bits of 8 * columns ranks, as `width` rows of `columns` bytes. */
    void (*pack)(uint8_t *rows, const uint8_t *ranks, size_t columns, unsigned width);
    /* Its inverse, looking each value up in `group`, of which it may read 16 bytes at least. */
    void (*unpack)(uint8_t *symbols, const uint8_t *rows, size_t columns, const uint8_t *group,
                   unsigned width);

    /* The rest touch nothing past their buffers. */

    /* Deals `count` numbers of `stride` bytes (2, 4 or 8) out to planes, and back. */
    void (*split)(uint8_t *const planes[], const uint8_t *numbers, size_t count, unsigned stride);
    void (*join)(uint8_t *numbers, const uint8_t *const planes[], size_t count, unsigned stride);

    /* Copies, XORing with a key that repeats every four bytes. */
    void (*mask)(uint8_t *dst, const uint8_t *src, size_t size, const uint8_t key[4]);
    /* Adds up the growth of `rows` rows of 256 counters, which lie `pitch` counters apart. */
    void (*add_rows)(uint32_t *sums, const uint16_t *after, const uint16_t *before, size_t rows,
                     size_t pitch);
    /* For counts that add up to at most 2^18. */
    struct hfr_summary (*summarise)(const uint32_t counts[256]);
    uint64_t (*hash)(const void *data, size_t size, uint64_t seed);
};

extern const struct hfr_kernel hfr_scalar_kernel;
extern const struct hfr_kernel hfr_avx2_kernel;
extern const struct hfr_kernel hfr_avx512_kernel;
extern const struct hfr_kernel hfr_neon_kernel;

/* The kernels that this CPU can run, slowest first; NULL past the last. */
const struct hfr_kernel *hfr_usable_kernel(size_t index);
/* The one in use. */
const struct hfr_kernel *hfr_kernel(void);

#endif
