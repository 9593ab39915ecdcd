/* The layout of the database. docs/catalog.md describes it. */
#ifndef HFR_CATALOG_SCHEMA_H
#define HFR_CATALOG_SCHEMA_H

#define HFR_APPLICATION_ID 0x48554643 /* "HUFC" */
#define HFR_SCHEMA_VERSION 1

/* Entry n takes a database from schema version n to n + 1. Version 0 is an empty file. */
extern const char *const hfr_migrations[HFR_SCHEMA_VERSION];

/* SQL that writes the two marks in the file's header, and SQL that recognizes the schema without
 * them. A later version must be told from this one by what it adds. */
#define HFR_SQL_MARK_VERSION_1 "PRAGMA application_id = 0x48554643; PRAGMA user_version = 1;"
#define HFR_SQL_HAS_VERSION_1                                                                      \
    "SELECT count(*) = 5 FROM sqlite_schema"                                                       \
    " WHERE name IN ('corpora', 'names_in_use', 'versions', 'tables', 'contents')"

/* SQL for the present time, as the catalog stores it. */
#define HFR_SQL_NOW "strftime('%Y-%m-%dT%H:%M:%SZ', 'now')"
/* SQL for whether a row of `versions` is the last of its corpus. */
#define HFR_SQL_IS_NEWEST                                                                          \
    "number = (SELECT max(number) FROM versions AS other WHERE other.corpus = versions.corpus)"

#endif
