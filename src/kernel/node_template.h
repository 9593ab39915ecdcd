/* Partitioning and merging at an inner node, with the byte shuffles of shuffles.h.
 *
 * The including file defines, with `ones` the 16 bytes before the end of the ones:
 *
 *   uint64_t bits_at_least(const uint8_t *ranks, uint8_t first_one);    for 64 ranks
 *   void partition_16(zeros, ones, keep_zeros, ranks, first_row, second_row);
 *   void merge_16(symbols, zeros, ones, first_row, second_row);
 *
 * After 16 symbols with k ones, the ones have moved down by k and the zeros up by 16 - k. So the
 * distance between the two grows by a constant, and only one pointer waits on the bitmap. */

HFR_INLINE size_t ones_in(uint64_t bits)
{
    return (size_t)__builtin_popcountll(bits);
}

/* The offset in a table of shuffles of the row for one byte of `bits`. */
HFR_INLINE size_t row_of(uint64_t bits, unsigned byte)
{
    return (byte == 0 ? bits << 4 : bits >> (8 * byte - 4)) & 0xff0;
}

HFR_INLINE uint8_t *partition_64(uint8_t *ones, ptrdiff_t to_zeros, bool keep_zeros,
                                 const uint8_t *ranks, uint64_t bits)
{
    const uint8_t *first = (const uint8_t *)hfr_shuffles.partition_first;
    const uint8_t *second = (const uint8_t *)hfr_shuffles.partition_second;
#pragma GCC unroll 4
    for (unsigned i = 0; i < 4; i++) {
        const size_t row = row_of(bits, 2 * i);
        partition_16(ones + to_zeros + 16 * (size_t)i, ones, keep_zeros, ranks + 16 * (size_t)i,
                     first + row, second + row_of(bits, 2 * i + 1) + ones_in(row));
        ones -= ones_in((uint16_t)(bits >> 16 * i));
    }
    return ones;
}

/* The comparisons run a step ahead, as the way from them to the shuffles is long. */
HFR_INLINE size_t partition_all(uint8_t *bitmap, uint8_t *zeros, uint8_t *ones_end, bool keep_zeros,
                                const uint8_t *ranks, size_t count, uint8_t first_one)
{
    uint8_t *ones = ones_end - 16;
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
    return (size_t)(ones_end - 16 - ones);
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
    const uint8_t *first = (const uint8_t *)hfr_shuffles.merge_first;
    const uint8_t *second = (const uint8_t *)hfr_shuffles.merge_second;
    const uint8_t *ones = ones_end - 16;
    ptrdiff_t to_zeros = zeros - ones;
    for (const uint8_t *end = symbols + count; symbols < end; symbols += 64) {
        const uint64_t bits = hfr_load(bitmap, 8);
        hfr_prefetch(symbols, HFR_AHEAD);
#pragma GCC unroll 4
        for (unsigned i = 0; i < 4; i++) {
            const size_t step = ones_in(hfr_load(bitmap + 2 * (size_t)i, 2));
            merge_16(symbols + 16 * (size_t)i, ones + to_zeros + 16 * (size_t)i, ones,
                     first + row_of(bits, 2 * i), second + row_of(bits, 2 * i + 1));
            ones -= step;
        }
        bitmap += 8;
        to_zeros += 64;
    }
}
