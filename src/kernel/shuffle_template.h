/* What node_template.h needs, for instruction sets that shuffle 16 bytes, by the patterns of
 * shuffles.h. The including file defines, with `ones` the 16 bytes before the end of the ones:
 *
 *   void partition_16(zeros, ones, keep_zeros, ranks, first_row, second_row);
 *   void merge_16(symbols, zeros, ones, first_row, second_row); */

#include "kernel/shuffles.h"

/* The offset in a table of shuffles of the row for one byte of `bits`. */
HFR_INLINE size_t row_of(uint64_t bits, unsigned byte)
{
    return (byte == 0 ? bits << 4 : bits >> (8 * byte - 4)) & 0xff0;
}

HFR_INLINE uint8_t *partition_64(uint8_t *ones_end, ptrdiff_t to_zeros, bool keep_zeros,
                                 const uint8_t *ranks, uint64_t bits)
{
    const uint8_t *first = (const uint8_t *)hfr_shuffles.partition_first;
    const uint8_t *second = (const uint8_t *)hfr_shuffles.partition_second;
#pragma GCC unroll 4
    for (unsigned i = 0; i < 4; i++) {
        const size_t row = row_of(bits, 2 * i);
        partition_16(ones_end + to_zeros + 16 * (size_t)i, ones_end - 16, keep_zeros,
                     ranks + 16 * (size_t)i, first + row,
                     second + row_of(bits, 2 * i + 1) + ones_in(row));
        ones_end -= ones_in((uint16_t)(bits >> 16 * i));
    }
    return ones_end;
}

HFR_INLINE const uint8_t *merge_64(uint8_t *symbols, const uint8_t *ones_end, ptrdiff_t to_zeros,
                                   const uint8_t *bitmap)
{
    const uint8_t *first = (const uint8_t *)hfr_shuffles.merge_first;
    const uint8_t *second = (const uint8_t *)hfr_shuffles.merge_second;
    const uint64_t bits = hfr_load(bitmap, 8);
#pragma GCC unroll 4
    for (unsigned i = 0; i < 4; i++) {
        const size_t step = ones_in(hfr_load(bitmap + 2 * (size_t)i, 2));
        merge_16(symbols + 16 * (size_t)i, ones_end + to_zeros + 16 * (size_t)i, ones_end - 16,
                 first + row_of(bits, 2 * i), second + row_of(bits, 2 * i + 1));
        ones_end -= step;
    }
    return ones_end;
}
