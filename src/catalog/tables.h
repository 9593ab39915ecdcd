/* Tables, to and from their rows. The file is the truth: every other column is derived from it. */
#ifndef HFR_CATALOG_TABLES_H
#define HFR_CATALOG_TABLES_H

#include "catalog/transaction.h"

/* Loads a table and checks it against its identity. NULL on failure. */
hufar_table *hfr_read_table(struct hfr_transaction *transaction, uint64_t id);
/* The same, as the last step of a transaction. */
hufar_status hfr_end_with_table(struct hfr_transaction *transaction, uint64_t id,
                                hufar_table **table);

/* Adds a table's rows, or rewrites them. Refuses to replace another table of its identity. */
void hfr_write_table(struct hfr_transaction *transaction, const hufar_table *table);

/* Fails unless the derived columns agree with the table. */
void hfr_verify_table(struct hfr_transaction *transaction, const hufar_table *table);

#endif
