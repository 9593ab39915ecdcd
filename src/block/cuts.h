/* Finds where in a slice the data changes enough to be worth a new block, with a new code. */
#ifndef HFR_BLOCK_CUTS_H
#define HFR_BLOCK_CUTS_H

#include "block/survey.h"

/* Divides the cells into blocks, with each cut saving more than `gain` bytes. Returns their number.
 */
size_t hfr_find_blocks(struct hfr_cells blocks[HFR_CELLS_MAX], const struct hfr_survey *survey,
                       size_t gain);

#endif
