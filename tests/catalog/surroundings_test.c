/* Backups, and places where SQLite cannot work: each must serve, or fail with the cause. */
#include <errno.h>
#include <sqlite3.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "catalog/fixture.h"

#define NOBODY 65534

static void assert_find_fails(hufar_catalog *catalog, const char *cause)
{
    hufar_table *table = NULL;
    assert_int_equal(hufar_catalog_find(catalog, "a", &table), HUFAR_ERROR_IO);
    assert_contains(hufar_catalog_error(catalog), cause);
}

static void a_catalog_restored_from_a_dump_serves(void **state)
{
    if (run("command -v sqlite3") != 0)
        skip();
    const uint64_t id = store_data(*state, "a\n'\xe9", DATA_TEXT, true);
    assert_runs("sqlite3 \"$HUFAR_CATALOG\" .dump | sqlite3 restored.db && cp restored.db before");

    hufar_catalog *restored = hufar_catalog_new("restored.db");
    size_t tables = 0;
    assert_int_equal(id_of(restored, "a\n'\xe9"), id);
    assert_ok(hufar_catalog_check(restored, NULL, NULL, &tables));
    assert_int_equal(tables, 1);
    assert_runs("cmp restored.db before");

    store_text(restored, "b", "y");
    assert_int_equal(id_of(restored, hex(id)), id);
    assert_string_equal(sql("restored.db", "PRAGMA application_id; PRAGMA user_version"),
                        "1213548099\n1");
    hufar_catalog_free(restored);
}

static int lock_error;

static int refuse_lock(int fd, int command, ...)
{
    (void)fd;
    (void)command;
    errno = lock_error;
    return -1;
}

static void a_file_system_without_locks_is_named_at_once(void **state)
{
    static const int errors[] = {ENOLCK, ENOSYS};
    sqlite3_vfs *vfs = sqlite3_vfs_find(NULL);
    store_text(*state, "a", "x");
    for (size_t i = 0; i < COUNT_OF(errors); i++) {
        lock_error = errors[i];
        vfs->xSetSystemCall(vfs, "fcntl", (sqlite3_syscall_ptr)refuse_lock);
        const hufar_status status = hufar_catalog_retire(*state, "a");
        vfs->xSetSystemCall(vfs, "fcntl", NULL);
        assert_int_equal(status, HUFAR_ERROR_IO);
        assert_contains(hufar_catalog_error(*state), "cannot be locked");
        assert_contains(hufar_catalog_error(*state), strerror(errors[i]));
    }
}

/* Copies the catalog to "hot/c.db" in the middle of a change, as a killed writer leaves it. */
static void copy_with_hot_journal(const char *path)
{
    sqlite3 *db = NULL;
    assert_int_equal(sqlite3_open(path, &db), SQLITE_OK);
    assert_int_equal(sqlite3_exec(db, "BEGIN; DELETE FROM versions", NULL, NULL, NULL), SQLITE_OK);
    assert_int_equal(sqlite3_db_cacheflush(db), SQLITE_OK);
    assert_runs("mkdir -p hot && cp '%s' hot/c.db && cp '%s-journal' hot/c.db-journal", path, path);
    sqlite3_close(db);
}

static void a_hot_journal_that_cannot_be_rolled_back_is_named(void **state)
{
    static const char *const restrictions[] = {"chmod 444 hot/c.db", "chmod 444 hot/c.db-journal",
                                               "chmod 555 hot"};
    const uint64_t id = store_text(*state, "a", "x");
    const uid_t user = geteuid();
    for (size_t i = 0; i < COUNT_OF(restrictions); i++) {
        copy_with_hot_journal(hufar_catalog_path(*state));
        assert_runs("chmod 755 . .. && chmod -R a+rwX hot && %s", restrictions[i]);
        hufar_catalog *catalog = hufar_catalog_new("hot/c.db");

        /* Permissions do not bind root. Some containers have no other user. */
        const bool is_bound =
            (user != 0 || seteuid(NOBODY) == 0) && eaccess(hufar_catalog_path(catalog), R_OK) == 0;
        hufar_status status = is_bound ? hufar_catalog_check_name(catalog, "a") : HUFAR_OK;
        assert_int_equal(seteuid(user), 0);
        assert_runs("chmod -R u+w hot");
        if (is_bound) {
            assert_int_equal(status, HUFAR_ERROR_IO);
            assert_contains(hufar_catalog_error(catalog),
                            "journal that this user cannot roll back");
            assert_int_equal(id_of(catalog, "a"), id);
        }
        hufar_catalog_free(catalog);
        if (!is_bound)
            skip();
    }
}

static void a_path_too_long_for_sqlite_is_named(void **state)
{
    char path[700];
    snprintf(path, sizeof path, "%0200d/%0200d/%0200d/c.db", 1, 2, 3);
    hufar_catalog *direct = hufar_catalog_new(path);
    hufar_catalog *linked = hufar_catalog_new("link");
    hufar_table *table = table_of("x");

    assert_int_equal(hufar_catalog_store(direct, "a", table), HUFAR_ERROR_IO);
    assert_contains(hufar_catalog_error(direct), "too long for SQLite");
    assert_runs("test -z \"$(ls)\"");

    store_text(*state, "a", "x");
    assert_runs("install -D \"$HUFAR_CATALOG\" %s && ln -s %s link", path, path);
    assert_find_fails(direct, "too long for SQLite");
    assert_find_fails(linked, "too long for SQLite");
    hufar_table_free(table);
    hufar_catalog_free(linked);
    hufar_catalog_free(direct);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        catalog_test(a_catalog_restored_from_a_dump_serves),
        catalog_test(a_file_system_without_locks_is_named_at_once),
        catalog_test(a_hot_journal_that_cannot_be_rolled_back_is_named),
        catalog_test(a_path_too_long_for_sqlite_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
