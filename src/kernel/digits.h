/* The digits in which differences between numbers are stored.
 *
 * A difference is stored in signed digits. Unlike the usual zigzag form, that keeps the low bytes
 * of a negative difference 0 where those of the numbers are, as in floats that hold integers.
 * Adding 128 to every byte, with carries, and then XORing every byte with 128 gives the digits. */
#ifndef HFR_KERNEL_DIGITS_H
#define HFR_KERNEL_DIGITS_H

#include <stdint.h>

/* About log2(magnitude) + 2.3 bits, which is what a Laplace distribution of that scale costs. The
 * first table is for magnitudes below 16, and the second for the others, divided by 16. */
static const uint8_t hfr_small_digit_weights[16] = {1,  10, 13, 16, 17, 18, 20, 20,
                                                    21, 22, 22, 23, 24, 24, 24, 25};
static const uint8_t hfr_large_digit_weights[16] = {0, 27, 30, 32, 34, 35, 36, 37, 37};

#endif
