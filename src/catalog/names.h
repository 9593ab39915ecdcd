/* Names and identities, and finding the table that one of them means. */
#ifndef HFR_CATALOG_NAMES_H
#define HFR_CATALOG_NAMES_H

#include "catalog/transaction.h"

#define HFR_ID_DIGITS 16

struct hfr_id_text {
    char digits[HFR_ID_DIGITS + 1];
};

struct hfr_id_text hfr_id_text(uint64_t id);
uint64_t hfr_column_id(struct hfr_transaction *transaction, sqlite3_stmt *row, int column);

bool hfr_is_identity(const char *text);
/* Fails unless `name` may be given to a table. */
hufar_status hfr_check_name(const char *name, struct hfr_error *error);

/* The identity of the newest version of a name in use, or 0. */
uint64_t hfr_newest_version(struct hfr_transaction *transaction, const char *name);
/* The same, but fails where that gives 0. */
uint64_t hfr_require_name(struct hfr_transaction *transaction, const char *name);
/* The identity of a table in the catalog, by the rules of hufar_catalog.h; 0 on failure. */
uint64_t hfr_resolve(struct hfr_transaction *transaction, const char *name_or_id);

#endif
