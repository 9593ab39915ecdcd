/* A byte code that gives up a fraction of a percent of size to be coded much faster. */
#ifndef HFR_CODE_QUICK_LENGTHS_H
#define HFR_CODE_QUICK_LENGTHS_H

#include <stdint.h>

/* Replaces the complete code in `lengths` with one for the same symbols, if it finds a better
 * bargain. Symbols that have a length but no count share the weight `unseen`. At least two counts
 * must not be 0, and with `unseen` they must add up to less than 2^19. */
void hfr_quicken_lengths(uint8_t lengths[256], const uint64_t counts[256], uint64_t unseen);

#endif
