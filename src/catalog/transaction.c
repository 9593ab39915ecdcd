#include "catalog/transaction.h"

#include "catalog/database.h"
#include "catalog/schema.h"

#include <string.h>

/* Up to this many pages, of 4 KiB, the whole file is checked before each change. A larger one is
 * refused when the change meets the damage, so that the time to write stays bounded. */
#define CHECKED_PAGES_MAX 2048

void hfr_expect_ok(struct hfr_transaction *transaction, int code)
{
    hfr_database_check_disk(transaction->path, transaction->db, transaction->error);
    if (code != SQLITE_OK)
        hfr_database_fail(transaction->path, transaction->db, code, transaction->error);
}

sqlite3_stmt *hfr_prepare(struct hfr_transaction *transaction, const char *sql, const char *first,
                          const char *second)
{
    if (!transaction->db || hfr_failed(transaction))
        return NULL;
    sqlite3_stmt *statement = NULL;
    hfr_expect_ok(transaction, sqlite3_prepare_v2(transaction->db, sql, -1, &statement, NULL));
    if (statement && first)
        hfr_expect_ok(transaction, sqlite3_bind_text(statement, 1, first, -1, SQLITE_STATIC));
    if (statement && second)
        hfr_expect_ok(transaction, sqlite3_bind_text(statement, 2, second, -1, SQLITE_STATIC));
    return statement;
}

bool hfr_next_row(struct hfr_transaction *transaction, sqlite3_stmt *statement)
{
    if (!statement || hfr_failed(transaction))
        return false;
    const int code = sqlite3_step(statement);
    hfr_expect_ok(transaction, code == SQLITE_ROW || code == SQLITE_DONE ? SQLITE_OK : code);
    return code == SQLITE_ROW && !hfr_failed(transaction);
}

bool hfr_run(struct hfr_transaction *transaction, sqlite3_stmt *statement)
{
    bool gave_row = false;
    while (hfr_next_row(transaction, statement))
        gave_row = true;
    sqlite3_finalize(statement);
    return gave_row;
}

bool hfr_execute(struct hfr_transaction *transaction, const char *sql, const char *first,
                 const char *second)
{
    return hfr_run(transaction, hfr_prepare(transaction, sql, first, second));
}

static const void *require_value(struct hfr_transaction *transaction, const void *value)
{
    if (value)
        return value;
    if (sqlite3_errcode(transaction->db) == SQLITE_NOMEM)
        hfr_fail_memory(transaction->error);
    hfr_database_fail_damaged(transaction->path, "a value is missing", transaction->error);
    return "";
}

const char *hfr_column_text(struct hfr_transaction *transaction, sqlite3_stmt *row, int column)
{
    return require_value(transaction, sqlite3_column_text(row, column));
}

const void *hfr_column_blob(struct hfr_transaction *transaction, sqlite3_stmt *row, int column,
                            size_t *size)
{
    const void *blob = sqlite3_column_blob(row, column);
    *size = blob ? (size_t)sqlite3_column_bytes(row, column) : 0;
    /* SQLite gives NULL for an empty value too. */
    if (!blob && sqlite3_errcode(transaction->db) == SQLITE_NOMEM)
        hfr_fail_memory(transaction->error);
    return blob ? blob : "";
}

static void run_script(struct hfr_transaction *transaction, const char *sql)
{
    if (transaction->db && !hfr_failed(transaction))
        hfr_expect_ok(transaction, sqlite3_exec(transaction->db, sql, NULL, NULL, NULL));
}

static int64_t query_integer(struct hfr_transaction *transaction, const char *sql)
{
    sqlite3_stmt *query = hfr_prepare(transaction, sql, NULL, NULL);
    const int64_t value = hfr_next_row(transaction, query) ? sqlite3_column_int64(query, 0) : 0;
    sqlite3_finalize(query);
    return value;
}

static void refuse_damage(struct hfr_transaction *transaction)
{
    if (query_integer(transaction, "PRAGMA page_count") > CHECKED_PAGES_MAX)
        return;
    sqlite3_stmt *check = hfr_prepare(transaction, "PRAGMA quick_check(1)", NULL, NULL);
    if (hfr_next_row(transaction, check) &&
        strcmp(hfr_column_text(transaction, check, 0), "ok") != 0)
        hfr_database_fail_damaged(transaction->path, "see \"huftab check\"", transaction->error);
    sqlite3_finalize(check);
}

/* Closing rolls back whatever was not committed. */
static void disconnect(struct hfr_transaction *transaction)
{
    sqlite3_close(transaction->db);
    transaction->db = NULL;
}

/* For a database with no marks. A restored catalog gets them back with its first change. */
static int64_t version_from_schema(struct hfr_transaction *transaction, enum hfr_access access)
{
    if (!query_integer(transaction, HFR_SQL_HAS_VERSION_1))
        hfr_database_fail_other_program(transaction->path, transaction->error);
    if (access != HFR_READ)
        run_script(transaction, HFR_SQL_MARK_VERSION_1);
    return 1;
}

struct hfr_transaction hfr_begin(const char *path, enum hfr_access access, struct hfr_error *error)
{
    struct hfr_transaction transaction = {.path = path, .error = error};
    bool is_unmarked = false;
    transaction.db = hfr_database_open(path, access == HFR_CREATE, &is_unmarked, error);

    /* Archives will depend on a table as soon as it is stored, so even the removal of the journal
     * is synced. A purged table holds fragments of data, so it is overwritten. */
    run_script(&transaction, access == HFR_READ ? "BEGIN"
                                                : "PRAGMA synchronous = EXTRA;"
                                                  "PRAGMA secure_delete = ON;"
                                                  "BEGIN IMMEDIATE");

    /* Only now, under the lock, is the version certain: another process may have got in first. */
    int64_t version = query_integer(&transaction, "PRAGMA user_version");
    if (version == 0 && is_unmarked)
        version = version_from_schema(&transaction, access);
    if (version == 0 && access != HFR_CREATE)
        disconnect(&transaction);
    if (version != 0)
        hfr_database_check_version(path, version, error);
    if (access != HFR_READ) {
        refuse_damage(&transaction);
        for (; !hfr_failed(&transaction) && version < HFR_SCHEMA_VERSION; version++)
            run_script(&transaction, hfr_migrations[version]);
    }
    return transaction;
}

hufar_status hfr_end(struct hfr_transaction *transaction)
{
    run_script(transaction, "COMMIT");
    disconnect(transaction);
    return transaction->error->status;
}
