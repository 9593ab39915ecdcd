/* Archives made with a table of the catalog, as the catalog changes under them. */
#include <stdlib.h>

#include "catalog/fixture.h"

/* Makes the file "text" into a.tar.huf, with the table "t". */
static uint64_t make_archive(hufar_catalog *catalog, const char *options)
{
    const uint64_t id = store_data(catalog, "t", DATA_TEXT, true);
    write_data_file("text", 40 * KIB, DATA_TEXT, 2);
    assert_runs("huftar -cf a.tar.huf %s text", options);
    return id;
}

#define EXTRACT "huftar -xOf a.tar.huf | cmp - text"

static void only_purge_breaks_an_archive_and_import_mends_it(void **state)
{
    const uint64_t id = make_archive(*state, "--table t");
    assert_runs("huftab export t -o t.hut");
    assert_runs("huftab add t text && " EXTRACT);
    assert_runs("echo other | huftab train t - && " EXTRACT);
    assert_runs("huftab rename t u && " EXTRACT);
    assert_runs("huftab rm u && " EXTRACT " && ! huftab list | grep %s", hex(id));
    assert_runs("huftab list --all | grep '^%s.* u (retired)'", hex(id));

    assert_exit(1, "huftab purge %s", hex(id));
    assert_contains(run_stderr(), "never be extracted");
    assert_runs(EXTRACT " && huftab purge %s --force", hex(id));
    assert_exit(1, EXTRACT);
    assert_contains(run_stderr(), hex(id));
    assert_contains(run_stderr(), hufar_catalog_path(*state));
    assert_contains(run_stderr(), "huftab import");
    assert_runs("huftab import t.hut && " EXTRACT);
}

static void an_embedded_table_can_be_taken_back_out(void **state)
{
    const uint64_t id = make_archive(*state, "--table t --embed-table");
    assert_runs("huf --table t text && rm \"$HUFAR_CATALOG\" && " EXTRACT);
    assert_exit(1, "huftab import text.huf");
    assert_contains(run_stderr(), hex(id));

    /* Here it is far into a pipe, behind a stream without one. */
    write_data_file("random", 3 * MIB, DATA_RANDOM, 1);
    assert_runs("huf -c random | cat - a.tar.huf > both && cat both | huftab import - back");
    assert_int_equal(id_of(*state, "back"), id);
    assert_runs("huf -dc text.huf | cmp - text");
}

/* The default location is then in the user's real home, which tests leave alone. */
static void bsdtar_extracts_with_its_empty_environment(void **state)
{
    make_archive(*state, "--table t");
    assert_runs(
        "ln -s \"$BUILDDIR/hufcat\" . && mv \"$HUFAR_CATALOG\" c.db &&"
        "bsdtar -xOf a.tar.huf --use-compress-program './hufcat --catalog c.db' | cmp - text");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        catalog_test(only_purge_breaks_an_archive_and_import_mends_it),
        catalog_test(an_embedded_table_can_be_taken_back_out),
        catalog_test(bsdtar_extracts_with_its_empty_environment),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
