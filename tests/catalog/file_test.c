/* The catalog as a file: where it is, who may read it, and what is refused in its place. */
#include <pwd.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "catalog/fixture.h"

#define NOBODY 65534

static void assert_location(const char *path, const char *directory, const char *rest)
{
    hufar_catalog *catalog = hufar_catalog_new(path);
    assert_memory_equal(hufar_catalog_path(catalog), directory, strlen(directory));
    assert_string_equal(hufar_catalog_path(catalog) + strlen(directory), rest);
    hufar_catalog_free(catalog);
}

static void the_location_follows_the_environment(void **state)
{
    (void)state;
    setenv("HUFAR_CATALOG", "/a.db", 1);
    setenv("XDG_DATA_HOME", "/data", 1);
    setenv("HOME", "/house", 1);
    assert_location("/given.db", "", "/given.db");
    assert_location(NULL, "", "/a.db");
    setenv("HUFAR_CATALOG", "", 1);
    assert_location(NULL, "/data", "/hufar/catalog.db");
    setenv("XDG_DATA_HOME", "relative", 1);
    assert_location(NULL, "/house", "/.local/share/hufar/catalog.db");

    /* As under bsdtar, which gives its child no environment. */
    unsetenv("HOME");
    const struct passwd *user = getpwuid(geteuid());
    assert_location(NULL, user ? user->pw_dir : "", user ? "/.local/share/hufar/catalog.db" : "");
}

static void any_path_is_a_file_and_stays_put(void **state)
{
    (void)state;
    const char *const paths[] = {":memory:", "file:x?mode=memory"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        hufar_catalog *catalog = hufar_catalog_new(paths[i]);
        assert_int_equal(chdir(".."), 0);
        store_text(catalog, "a", "x");
        assert_int_equal(chdir("work"), 0);
        assert_true(file_exists(paths[i]));
        hufar_catalog_free(catalog);
    }
}

static void only_storing_creates_it_and_for_its_owner_alone(void **state)
{
    (void)state;
    hufar_catalog *catalog = hufar_catalog_new("new/directory/c.db");
    hufar_entry *list = NULL;
    size_t tables = 1;
    assert_int_equal(id_of(catalog, "a"), 0);
    assert_ok(hufar_catalog_list(catalog, NULL, &list));
    assert_null(list);
    assert_ok(hufar_catalog_check(catalog, NULL, NULL, &tables));
    assert_int_equal(tables, 0);
    assert_ok(hufar_catalog_check_name(catalog, "a"));
    assert_int_equal(hufar_catalog_rename(catalog, "a", "b"), HUFAR_ERROR_NO_TABLE);
    assert_int_equal(hufar_catalog_retire(catalog, "a"), HUFAR_ERROR_NO_TABLE);
    assert_int_equal(hufar_catalog_purge(catalog, 1), HUFAR_ERROR_NO_TABLE);
    assert_false(file_exists("new"));

    store_text(catalog, "a", "x");
    assert_runs("stat -c %%a new new/directory new/directory/*");
    assert_string_equal(run_stdout(), "700\n700\n600\n");
    assert_string_equal(sql("new/directory/c.db", "PRAGMA journal_mode"), "delete");
    hufar_catalog_free(catalog);
}

static void a_read_only_catalog_in_a_read_only_directory_serves(void **state)
{
    const uint64_t id = store_text(*state, "a", "x");
    assert_runs("chmod 444 \"$HUFAR_CATALOG\" && chmod 555 ~ && chmod 755 ..");
    hufar_table *other = table_of("y");
    hufar_table *found = NULL;

    /* Permissions do not bind root. Some containers have no other user. */
    const uid_t user = geteuid();
    const bool is_bound = user != 0 || seteuid(NOBODY) == 0;
    const bool can_reach = eaccess(hufar_catalog_path(*state), R_OK) == 0;
    const hufar_status reading = hufar_catalog_find(*state, "a", &found);
    const hufar_status writing = hufar_catalog_store(*state, "b", other);
    assert_int_equal(seteuid(user), 0);
    const uint64_t found_id = found ? hufar_table_id(found) : 0;
    hufar_table_free(found);
    hufar_table_free(other);
    if (!is_bound || !can_reach)
        skip();

    assert_ok(reading);
    assert_int_equal(found_id, id);
    assert_int_equal(writing, HUFAR_ERROR_IO);
    assert_contains(hufar_catalog_error(*state), "readonly");
}

static void assert_refused(const char *path, hufar_status refusal, const char *cause)
{
    hufar_catalog *catalog = hufar_catalog_new(path);
    hufar_table *table = table_of("new");
    hufar_table *found = NULL;
    size_t tables = 0;
    assert_runs("cksum * > ../before");
    assert_int_equal(hufar_catalog_find(catalog, "a", &found), refusal);
    assert_int_equal(hufar_catalog_check(catalog, NULL, NULL, &tables), refusal);
    assert_int_equal(hufar_catalog_retire(catalog, "a"), refusal);
    assert_int_equal(hufar_catalog_store(catalog, "new", table), refusal);
    assert_contains(hufar_catalog_error(catalog), path);
    assert_contains(hufar_catalog_error(catalog), cause);
    assert_runs("cksum * | cmp - ../before");
    hufar_table_free(table);
    hufar_catalog_free(catalog);
}

static void foreign_files_are_refused_and_untouched(void **state)
{
    (void)state;
    write_file("byte", "\n", 1);
    assert_refused("byte", HUFAR_ERROR_FOREIGN, "not a SQLite database");
    write_data_file("text", 8 * KIB, DATA_TEXT, 1);
    assert_refused("text", HUFAR_ERROR_FOREIGN, "not a SQLite database");
    sql("other.db", "CREATE TABLE corpora (x)");
    assert_refused("other.db", HUFAR_ERROR_FOREIGN, "another program");
    assert_runs("mkfifo ../pipe");
    assert_refused("../pipe", HUFAR_ERROR_FOREIGN, "not a regular file");

    /* One whose log has yet to be replayed, which merely reading it would do. */
    sqlite3 *db = NULL;
    assert_int_equal(sqlite3_open("logged.db", &db), SQLITE_OK);
    sqlite3_db_config(db, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
    sqlite3_exec(db, "PRAGMA journal_mode = WAL; CREATE TABLE t (x)", NULL, NULL, NULL);
    sqlite3_close(db);
    assert_true(file_exists("logged.db-wal"));
    assert_refused("logged.db", HUFAR_ERROR_FOREIGN, "another program");
}

static void newer_and_damaged_catalogs_are_refused_and_untouched(void **state)
{
    store_text(*state, "a", "x");
    assert_runs("for name in newer cut stub bare; do cp \"$HUFAR_CATALOG\" $name.db; done;"
                "truncate -s 8192 cut.db; truncate -s 50 stub.db");
    sql("newer.db", "PRAGMA user_version = 2");
    sql("bare.db", "DROP TABLE corpora");
    assert_refused("newer.db", HUFAR_ERROR_UNSUPPORTED, "schema version 2");
    assert_refused("cut.db", HUFAR_ERROR_DAMAGED, "damaged");
    assert_refused("stub.db", HUFAR_ERROR_DAMAGED, "damaged");
    assert_refused("bare.db", HUFAR_ERROR_DAMAGED, "damaged");
}

static void a_change_is_refused_for_damage_it_would_not_meet(void **state)
{
    const char *path = hufar_catalog_path(*state);
    store_text(*state, "a", "x");
    const char *offset = sql(path, "SELECT (rootpage - 1) * page_size"
                                   " FROM sqlite_schema, pragma_page_size WHERE name = 'contents'");
    flip_bit_in_file(path, strtol(offset, NULL, 10));
    assert_runs("cp \"$HUFAR_CATALOG\" before");
    assert_int_equal(hufar_catalog_rename(*state, "a", "b"), HUFAR_ERROR_DAMAGED);
    assert_runs("cmp \"$HUFAR_CATALOG\" before");
}

static void keep_first_problem(void *context, const char *problem)
{
    char **kept = context;
    if (!*kept)
        *kept = strdup(problem);
}

static void check_finds_a_bad_table_and_storing_mends_it(void **state)
{
    static const char *const damages[] = {
        "UPDATE contents SET file = substr(file, 1, length(file) - 1) WHERE table_id = %Q",
        "UPDATE contents SET file = x'' WHERE table_id = %Q",
        ("UPDATE contents SET file = (SELECT file FROM contents JOIN names USING (table_id)"
         " WHERE name = 'other') WHERE table_id = %Q"),
        "UPDATE contents SET byte_counts = '[]' WHERE table_id = %Q",
        "UPDATE tables SET bytes_seen = 7 WHERE table_id = %Q",
        "DELETE FROM contents WHERE table_id = %Q",
        "DELETE FROM tables WHERE table_id = %Q"};
    store_text(*state, "other", "y");
    const uint64_t id = store_text(*state, "a", "x");
    for (size_t i = 0; i < COUNT_OF(damages); i++) {
        char *problem = NULL;
        size_t tables = 0;
        sql(hufar_catalog_path(*state), damages[i], hex(id));
        assert_int_equal(hufar_catalog_check(*state, keep_first_problem, &problem, &tables),
                         HUFAR_ERROR_DAMAGED);
        assert_contains(problem, hex(id));
        free(problem);

        store_text(*state, NULL, "x");
        assert_ok(hufar_catalog_check(*state, NULL, NULL, &tables));
        assert_int_equal(tables, 2);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_location_follows_the_environment),
        scratch_test(any_path_is_a_file_and_stays_put),
        scratch_test(only_storing_creates_it_and_for_its_owner_alone),
        catalog_test(a_read_only_catalog_in_a_read_only_directory_serves),
        scratch_test(foreign_files_are_refused_and_untouched),
        catalog_test(newer_and_damaged_catalogs_are_refused_and_untouched),
        catalog_test(a_change_is_refused_for_damage_it_would_not_meet),
        catalog_test(check_finds_a_bad_table_and_storing_mends_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
