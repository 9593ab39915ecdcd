/* Opening the database file, and putting SQLite's failures into words. */
#ifndef HFR_CATALOG_DATABASE_H
#define HFR_CATALOG_DATABASE_H

#include "base/error.h"

#include <sqlite3.h>

/* NULL on failure. Unless `create` is set, also NULL, and no failure, if there is no file.
 *
 * The sqlite3 shell's .dump leaves out the application ID and the schema version, so a restored
 * catalog has neither. *is_unmarked says that only the schema can tell whether this is one. */
sqlite3 *hfr_database_open(const char *path, bool create, bool *is_unmarked,
                           struct hfr_error *error);

/* Fails unless this release knows the schema version. */
hufar_status hfr_database_check_version(const char *path, int64_t version, struct hfr_error *error);

/* Records the failure that SQLite reported as `code`. */
hufar_status hfr_database_fail(const char *path, sqlite3 *db, int code, struct hfr_error *error);
hufar_status hfr_database_fail_damaged(const char *path, const char *cause,
                                       struct hfr_error *error);
hufar_status hfr_database_fail_other_program(const char *path, struct hfr_error *error);
/* SQLite reports some failed reads as damage to the file, and ignores others. This records them as
 * I/O errors. */
void hfr_database_check_disk(const char *path, sqlite3 *db, struct hfr_error *error);

#endif
