/* The few tables worth trying on some data, found from byte statistics without loading any. */
#ifndef HFR_CATALOG_SHORTLIST_H
#define HFR_CATALOG_SHORTLIST_H

#include "catalog/transaction.h"

#define HFR_SHORTLIST_SIZE 7

/* Fills `ids` from the newest versions of the names in use, and returns how many. The result
 * depends on the set of tables alone, not on the order in which they were stored. */
size_t hfr_shortlist(struct hfr_transaction *transaction, const uint8_t *data, size_t size,
                     uint64_t ids[HFR_SHORTLIST_SIZE]);

#endif
