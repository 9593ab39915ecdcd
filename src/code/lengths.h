/* From counts to the lengths of an optimal prefix code. */
#ifndef HFR_CODE_LENGTHS_H
#define HFR_CODE_LENGTHS_H

#include <hufar.h>

/* The optimal lengths of at most `limit` bits, where 2^limit >= symbols and limit <= 32.
 * A count of 0 gets length 0, and so does a lone symbol. The counts must add up to less than
 * 2^64. Allocates, and so can fail, only for more than 256 symbols. */
hufar_status hfr_optimal_lengths(uint8_t *lengths, const uint64_t *counts, size_t symbols,
                                 unsigned limit);

/* NULL if the lengths are a complete prefix code within HFR_CODE_LENGTH_MAX, else what is wrong. */
const char *hfr_check_lengths(const uint8_t *lengths, size_t symbols);

#endif
