/* Opening the database file, and putting SQLite's failures into words. */
#ifndef HFR_CATALOG_DATABASE_H
#define HFR_CATALOG_DATABASE_H

#include "base/error.h"

#include <sqlite3.h>

/* NULL on failure. Unless `create` is set, also NULL, and no failure, if there is no file. */
sqlite3 *hfr_database_open(const char *path, bool create, struct hfr_error *error);

/* Fails unless this release knows the schema version. */
hufar_status hfr_database_check_version(const char *path, int64_t version, struct hfr_error *error);

/* Records the failure that SQLite reported as `code`. */
hufar_status hfr_database_fail(const char *path, sqlite3 *db, int code, struct hfr_error *error);
hufar_status hfr_database_fail_damaged(const char *path, const char *cause,
                                       struct hfr_error *error);
/* SQLite takes some failed reads for damage to the file, and passes over others. This records them
 * as what they are. */
void hfr_database_check_disk(const char *path, sqlite3 *db, struct hfr_error *error);

#endif
