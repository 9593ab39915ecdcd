/* Arrays of numbers: tries the difference coding in place of a slice's planned blocks. */
#ifndef HFR_BLOCK_ARRAYS_H
#define HFR_BLOCK_ARRAYS_H

#include "block/payload.h"

/* Codes the slice's next plans, which begin at `data`, as one block of differences if that is
 * smaller, and then moves past them. Otherwise it returns false, and `block` is unspecified. */
bool hfr_try_differences(struct hfr_block *block, uint8_t *payload, const uint8_t *data,
                         const struct hfr_block_settings *settings,
                         struct hfr_workspace *workspace);

#endif
