/* Partitioning and merging at an inner node, with the byte shuffles of shuffles.h.
 *
 * The including file defines, with `ones` the 16 bytes before the end of the ones:
 *
 *   uint32_t bits_at_least(const uint8_t *ranks, uint8_t first_one);    for 32 ranks
 *   void partition_16(zeros, ones, ranks, first_row, second_row);
 *   void merge_16(symbols, zeros, ones, first_row, second_row); */

HFR_INLINE size_t ones_in(uint32_t bits)
{
    return (size_t)__builtin_popcount(bits);
}

/* Returns the number of ones. */
HFR_INLINE size_t partition_32(uint8_t *zeros, uint8_t *ones_end, const uint8_t *ranks,
                               uint32_t bits)
{
    const uint8_t *first = (const uint8_t *)hfr_shuffles.partition_first;
    const uint8_t *second = (const uint8_t *)hfr_shuffles.partition_second;
    const uint32_t row_0 = bits << 4 & 0xff0;
    const uint32_t row_2 = bits >> 12 & 0xff0;
    const size_t early_ones = ones_in(bits & 0xffff);
    partition_16(zeros, ones_end - 16, ranks, first + row_0,
                 second + (bits >> 4 & 0xff0) + ones_in(row_0));
    partition_16(zeros + 16 - early_ones, ones_end - 16 - early_ones, ranks + 16, first + row_2,
                 second + (bits >> 20 & 0xff0) + ones_in(row_2));
    return ones_in(bits);
}

static size_t partition(uint8_t *bitmap, uint8_t *zeros, uint8_t *ones_end, const uint8_t *ranks,
                        size_t count, uint8_t first_one)
{
    size_t ones = 0;
    size_t at = 0;
    for (; at + 32 <= count; at += 32) {
        const uint32_t bits = bits_at_least(ranks + at, first_one);
        hfr_store(bitmap + at / 8, bits, 4);
        ones += partition_32(zeros + at - ones, ones_end - ones, ranks + at, bits);
    }
    if (at < count) {
        const uint32_t bits = bits_at_least(ranks + at, first_one) & ((1U << (count - at)) - 1);
        hfr_store(bitmap + at / 8, bits, 4);
        ones += partition_32(zeros + at - ones, ones_end - ones, ranks + at, bits);
    }
    return ones;
}

static void merge(uint8_t *symbols, size_t count, const uint8_t *bitmap, const uint8_t *zeros,
                  const uint8_t *ones_end)
{
    const uint8_t *first = (const uint8_t *)hfr_shuffles.merge_first;
    const uint8_t *second = (const uint8_t *)hfr_shuffles.merge_second;
    for (size_t at = 0; at < count; at += 32) {
        const uint32_t bits = (uint32_t)hfr_load(bitmap + at / 8, 4);
        const size_t early_ones = ones_in(bits & 0xffff);
        merge_16(symbols + at, zeros, ones_end - 16, first + (bits << 4 & 0xff0),
                 second + (bits >> 4 & 0xff0));
        merge_16(symbols + at + 16, zeros + 16 - early_ones, ones_end - 16 - early_ones,
                 first + (bits >> 12 & 0xff0), second + (bits >> 20 & 0xff0));
        zeros += 32 - ones_in(bits);
        ones_end -= ones_in(bits);
    }
}
