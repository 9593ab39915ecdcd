/* hufar_catalog_check(). Each table gets a short transaction, so that writers need not wait. */
#include "catalog/catalog.h"
#include "catalog/database.h"
#include "catalog/names.h"
#include "catalog/tables.h"

#include <string.h>

struct checker {
    hufar_catalog *catalog;
    hufar_problem_fn *report;
    void *context;
    size_t problems;
};

static void report_problem(struct checker *checker, const char *problem)
{
    checker->problems++;
    if (checker->report)
        checker->report(checker->context, problem);
}

/* Ends a transaction. Damage is reported, and only other failures are returned. */
static hufar_status end_step(struct checker *checker, struct hfr_transaction *transaction)
{
    const hufar_status status = hfr_end(transaction);
    if (status != HUFAR_ERROR_DAMAGED)
        return status;
    report_problem(checker, transaction->error->message);
    hfr_error_clear(transaction->error);
    return HUFAR_OK;
}

/* Every row of `sql`, but for SQLite's "ok", is a problem in words. */
static void report_rows(struct checker *checker, struct hfr_transaction *transaction,
                        const char *sql)
{
    sqlite3_stmt *query = hfr_prepare(transaction, sql, NULL, NULL);
    while (hfr_next_row(transaction, query)) {
        const char *text = hfr_column_text(transaction, query, 0);
        if (hfr_failed(transaction) || strcmp(text, "ok") == 0)
            continue;
        struct hfr_error problem = {0};
        hfr_database_fail_damaged(transaction->path, text, &problem);
        report_problem(checker, problem.message);
    }
    sqlite3_finalize(query);
}

static hufar_status check_database(struct checker *checker)
{
    struct hfr_transaction transaction = hfr_catalog_begin(checker->catalog, HFR_READ);
    report_rows(checker, &transaction, "PRAGMA integrity_check");
    report_rows(
        checker, &transaction,
        "SELECT 'table ' || table_id || ' is missing'"
        " FROM (SELECT table_id FROM versions UNION SELECT table_id FROM tables)"
        " WHERE table_id NOT IN (SELECT table_id FROM tables JOIN contents USING (table_id))"
        " UNION ALL SELECT 'table ' || table_id || ' has lost its name'"
        " FROM versions WHERE corpus NOT IN (SELECT corpus FROM corpora)"
        " UNION ALL SELECT 'the name ' || quote(name) || ' has no version'"
        " FROM corpora WHERE corpus NOT IN (SELECT corpus FROM versions)");
    return end_step(checker, &transaction);
}

/* Checks the table that follows *id, and moves *id on to it, or to 0 after the last. */
static hufar_status check_next_table(struct checker *checker, uint64_t *id)
{
    const uint64_t previous = *id;
    const struct hfr_id_text text = hfr_id_text(previous);
    struct hfr_transaction transaction = hfr_catalog_begin(checker->catalog, HFR_READ);
    sqlite3_stmt *query = hfr_prepare(
        &transaction, "SELECT table_id FROM contents WHERE table_id > ?1 ORDER BY table_id LIMIT 1",
        text.digits, NULL);
    *id = hfr_next_row(&transaction, query) ? hfr_column_id(&transaction, query, 0) : 0;
    sqlite3_finalize(query);

    if (*id > previous) {
        hufar_table *table = hfr_read_table(&transaction, *id);
        if (table)
            hfr_verify_table(&transaction, table);
        hufar_table_free(table);
    } else if (*id != 0) {
        *id = 0; /* stop, or the check would loop for ever */
        hfr_database_fail_damaged(transaction.path, "its identities are out of order",
                                  transaction.error);
    }
    return end_step(checker, &transaction);
}

hufar_status hufar_catalog_check(hufar_catalog *catalog, hufar_problem_fn *report, void *context,
                                 size_t *tables)
{
    struct checker checker = {.catalog = catalog, .report = report, .context = context};
    *tables = 0;
    hufar_status status = check_database(&checker);
    for (uint64_t id = 0; status == HUFAR_OK; ++*tables) {
        status = check_next_table(&checker, &id);
        if (id == 0)
            break;
    }
    if (status == HUFAR_OK && checker.problems > 0)
        return hfr_fail(&catalog->error, HUFAR_ERROR_DAMAGED,
                        "catalog %s is damaged: %zu problem%s found", catalog->path,
                        checker.problems, checker.problems == 1 ? "" : "s");
    return status;
}
