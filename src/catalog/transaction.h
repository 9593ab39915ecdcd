/* A transaction, on a connection of its own.
 *
 * After a failure, and in a catalog that does not exist, statements do nothing and give no rows.
 * Code can therefore run straight through, and learn the outcome from hfr_end(). */
#ifndef HFR_CATALOG_TRANSACTION_H
#define HFR_CATALOG_TRANSACTION_H

#include "base/error.h"

#include <sqlite3.h>

enum hfr_access {
    HFR_READ,
    HFR_WRITE,
    HFR_CREATE /* write, and create the catalog if need be */
};

struct hfr_transaction {
    const char *path;
    sqlite3 *db; /* NULL if there is no catalog */
    struct hfr_error *error;
};

struct hfr_transaction hfr_begin(const char *path, enum hfr_access access, struct hfr_error *error);
/* Commits, or after a failure rolls back. Every statement must have been finalized. */
hufar_status hfr_end(struct hfr_transaction *transaction);

static inline bool hfr_failed(const struct hfr_transaction *transaction)
{
    return transaction->error->status != HUFAR_OK;
}

/* Records SQLite's result `code`, unless it is SQLITE_OK. */
void hfr_expect_ok(struct hfr_transaction *transaction, int code);

/* Binds ?1 and ?2 to those strings that are not NULL, which must outlast the statement.
 * The result may be NULL, and goes to sqlite3_finalize() either way. */
sqlite3_stmt *hfr_prepare(struct hfr_transaction *transaction, const char *sql, const char *first,
                          const char *second);
bool hfr_next_row(struct hfr_transaction *transaction, sqlite3_stmt *statement);
/* Runs a statement to its end and finalizes it. Says whether it gave a row. */
bool hfr_run(struct hfr_transaction *transaction, sqlite3_stmt *statement);
/* hfr_prepare() and hfr_run() in one. */
bool hfr_execute(struct hfr_transaction *transaction, const char *sql, const char *first,
                 const char *second);

/* These read columns that cannot be NULL, and give "" on failure. */
const char *hfr_column_text(struct hfr_transaction *transaction, sqlite3_stmt *row, int column);
const void *hfr_column_blob(struct hfr_transaction *transaction, sqlite3_stmt *row, int column,
                            size_t *size);

#endif
