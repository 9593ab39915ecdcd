/* Reads what the last command printed with SQLite's JSON parser, which shares no code with ours. */
#ifndef TESTS_EXPLAIN_QUERY_H
#define TESTS_EXPLAIN_QUERY_H

#include <sqlite3.h>
#include <stdio.h>

#include "support/support.h"

/* The first value that `sql` selects, in which ?1 is the output. Valid until the next call. */
static inline const char *query(const char *sql)
{
    static char result[4096];
    sqlite3 *database;
    sqlite3_stmt *statement;
    assert_int_equal(sqlite3_open(":memory:", &database), SQLITE_OK);
    assert_int_equal(sqlite3_prepare_v2(database, sql, -1, &statement, NULL), SQLITE_OK);
    assert_int_equal(sqlite3_bind_text(statement, 1, run_stdout(), -1, SQLITE_STATIC), SQLITE_OK);
    assert_int_equal(sqlite3_step(statement), SQLITE_ROW);
    const char *const value = (const char *)sqlite3_column_text(statement, 0);
    snprintf(result, sizeof result, "%s", value ? value : "null");
    sqlite3_finalize(statement);
    sqlite3_close(database);
    return result;
}

#define assert_json(path, expected)                                                                \
    assert_string_equal(query("SELECT json_extract(?1, '$." path "')"), expected)

#endif
