/* The version 1 catalog of tests/vectors, which every release must read and add to. */
#include "catalog/fixture.h"

#define FIRST_ID 0x363712c2b4c66e08ULL
#define SECOND_ID 0x37d7cc0442415bbcULL

static void restore_vector(const char *path)
{
    assert_runs("cat \"$SRCDIR/tests/vectors/catalog-v1.sql\"");
    sql(path, "BEGIN; %s COMMIT", run_stdout());
}

static void it_is_read_and_left_unchanged(void **state)
{
    restore_vector(hufar_catalog_path(*state));
    assert_runs("cp \"$HUFAR_CATALOG\" before");
    size_t tables = 0;
    assert_ok(hufar_catalog_check(*state, NULL, NULL, &tables));
    assert_int_equal(tables, 2);
    assert_int_equal(id_of(*state, "dna"), SECOND_ID);
    assert_int_equal(id_of(*state, hex(FIRST_ID)), FIRST_ID);

    hufar_entry *list = NULL;
    assert_ok(hufar_catalog_list(*state, hex(FIRST_ID), &list));
    const hufar_entry *retired = hufar_entry_next(list);
    assert_string_equal(hufar_entry_name(retired), "old 'ДНК'");
    assert_true(hufar_entry_is_retired(retired));
    assert_string_equal(hufar_entry_created(retired), "2026-12-01T12:00:00Z");
    assert_int_equal(hufar_entry_bytes_seen(retired), 1000);
    hufar_entry_free(list);
    assert_runs("cmp \"$HUFAR_CATALOG\" before");
}

static void it_is_added_to(void **state)
{
    restore_vector(hufar_catalog_path(*state));
    hufar_trainer *trainer = trainer_of("A", 1, false);
    hufar_table *table = NULL;
    assert_ok(hufar_catalog_add(*state, "dna", trainer, &table));
    assert_int_equal(hufar_table_byte_count(table, 'A'), 5000000301);
    hufar_table_free(table);
    hufar_trainer_free(trainer);
}

/* Or the schema has changed without a migration. */
static void a_new_catalog_has_the_schema_of_an_old_one(void **state)
{
    restore_vector("old.db");
    hufar_catalog *old = hufar_catalog_new("old.db");
    store_text(old, "t", "x");
    store_text(*state, "t", "x");
    hufar_catalog_free(old);
    assert_string_equal(sql(hufar_catalog_path(*state),
                            "ATTACH 'old.db' AS old; SELECT name FROM"
                            " (SELECT name, sql FROM main.sqlite_schema"
                            "  UNION ALL SELECT name, sql FROM old.sqlite_schema)"
                            " GROUP BY name, sql HAVING count(*) != 2"),
                        "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        catalog_test(it_is_read_and_left_unchanged),
        catalog_test(it_is_added_to),
        catalog_test(a_new_catalog_has_the_schema_of_an_old_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
