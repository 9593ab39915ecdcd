/* Partitioning and merging at an inner node, 64 symbols a step.
 *
 * The including file defines these, of which the last two return the new end of the ones:
 *
 *   uint64_t bits_at_least(const uint8_t *ranks, uint8_t first_one);
 *   uint8_t *partition_64(ones_end, to_zeros, keep_zeros, ranks, bits);
 *   const uint8_t *merge_64(symbols, ones_end, to_zeros, bitmap);
 *
 * After n symbols with k ones, the ones have moved down by k and the zeros up by n - k. So the
 * distance `to_zeros` grows by a constant, and only one pointer waits on the bitmap. */

/* The comparisons run a step ahead, as the way from them to the shuffles is long. */
HFR_INLINE size_t partition_all(uint8_t *bitmap, uint8_t *zeros, uint8_t *ones_end, bool keep_zeros,
                                const uint8_t *ranks, size_t count, uint8_t first_one)
{
    uint8_t *ones = ones_end;
    ptrdiff_t to_zeros = zeros - ones;
    uint64_t next_bits = bits_at_least(ranks, first_one);
    for (const uint8_t *end = ranks + count - count % 64; ranks < end; ranks += 64) {
        const uint64_t bits = next_bits;
        next_bits = bits_at_least(ranks + 64, first_one);
        hfr_store(bitmap, bits, 8);
        bitmap += 8;
        ones = partition_64(ones, to_zeros, keep_zeros, ranks, bits);
        to_zeros += 64;
    }
    if (count % 64 != 0) {
        const uint64_t bits = next_bits & ((UINT64_C(1) << count % 64) - 1);
        hfr_store(bitmap, bits, 8);
        ones = partition_64(ones, to_zeros, keep_zeros, ranks, bits);
    }
    return (size_t)(ones_end - ones);
}

static size_t partition(uint8_t *bitmap, uint8_t *zeros, uint8_t *ones_end, bool keep_zeros,
                        const uint8_t *ranks, size_t count, uint8_t first_one)
{
    return keep_zeros ? partition_all(bitmap, zeros, ones_end, true, ranks, count, first_one)
                      : partition_all(bitmap, zeros, ones_end, false, ranks, count, first_one);
}

static void merge(uint8_t *symbols, size_t count, const uint8_t *bitmap, const uint8_t *zeros,
                  const uint8_t *ones_end)
{
    ptrdiff_t to_zeros = zeros - ones_end;
    for (const uint8_t *end = symbols + count; symbols < end; symbols += 64) {
        hfr_prefetch(symbols, HFR_AHEAD);
        ones_end = merge_64(symbols, ones_end, to_zeros, bitmap);
        bitmap += 8;
        to_zeros += 64;
    }
}
