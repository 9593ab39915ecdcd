/* Tables and catalogs for tests. */
#ifndef TESTS_CATALOG_FIXTURE_H
#define TESTS_CATALOG_FIXTURE_H

#include <hufar_catalog.h>

#include "support/support.h"

/* A scratch_test whose *state is the hufar_catalog at $HUFAR_CATALOG, which does not exist yet. */
#define catalog_test(test) cmocka_unit_test_setup_teardown(test, enter_catalog, leave_catalog)
int enter_catalog(void **state);
int leave_catalog(void **state);

#define assert_ok(status) assert_int_equal(status, HUFAR_OK)

/* The caller frees these two. */
hufar_trainer *trainer_of(const void *data, size_t size, bool phrases);
hufar_table *table_of(const char *text);

/* These return the table's identity, and id_of() 0 if there is no such table. */
uint64_t store_text(hufar_catalog *catalog, const char *name, const char *text);
uint64_t store_data(hufar_catalog *catalog, const char *name, enum data_kind kind, bool phrases);
uint64_t id_of(hufar_catalog *catalog, const char *name_or_id);

/* The results of these two last until their next call. */
const char *hex(uint64_t id);
/* Runs statements, in sqlite3_mprintf()'s format. Gives their rows as "a|b\nc|d". */
const char *sql(const char *path, const char *format, ...);
/* A value, such as "$.tables[0].name", from the JSON that the last command printed, by sql(). */
const char *json_value(const char *path);

#endif
