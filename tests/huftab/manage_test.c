/* huftab's command line, its reports, and moving tables in and out. */
#include <stdlib.h>
#include <string.h>

#include "catalog/fixture.h"

static void every_command_has_help_and_refuses_misuse(void **state)
{
    assert_runs("for word in train add list show suggest export import rename rm purge check"
                " explain check-code; do"
                "  huftab --help | grep \"^  $word \" && huftab $word --help | grep Usage: &&"
                "  huftab help $word | grep \"Usage: huftab.* $word\" || exit;"
                "done; huftab help | grep Examples && huftab --version");
    const char *const misuses[] = {"",
                                   "frob",
                                   "--frob",
                                   "train t",
                                   "list x",
                                   "list --csv",
                                   "show",
                                   "export t -o",
                                   "rename a",
                                   "purge t -f",
                                   "purge 12345678 -f",
                                   "import --counts a b c"};
    for (size_t i = 0; i < COUNT_OF(misuses); i++) {
        assert_exit(2, "huftab %s", misuses[i]);
        assert_contains(run_stderr(), "--help");
    }
    assert_false(file_exists(hufar_catalog_path(*state)));
}

static void the_catalog_option_goes_before_or_after(void **state)
{
    assert_runs(
        "echo x | huftab --catalog c.db train t - && huftab show t --catalog c.db &&"
        "huftab --catalog c.db explain --table t && huftab explain --table t --catalog c.db");
    assert_false(file_exists(hufar_catalog_path(*state)));
}

static void reading_never_creates_the_catalog(void **state)
{
    (void)state;
    assert_runs(
        "unset HUFAR_CATALOG; echo x > f; huftab list && huftab check && huftab suggest f &&"
        "! huftab show t && ! huftab export t -o out && ! huftab rm t &&"
        "huf --table auto f && huf -t f.huf && ! huf -c --table t f &&"
        "test -z \"$(ls -A ~)\" && test ! -e out &&"
        "huftab train t f && test -s ~/.local/share/hufar/catalog.db");
}

static void show_gives_the_figures(void **state)
{
    store_text(*state, "t", "x");
    store_text(*state, "t", "aaaabbc ");
    assert_runs("huftab show t");
    assert_contains(run_stdout(), "bytes seen  8\nentropy     1.750 bits a byte\n");
    assert_contains(run_stdout(), "t (older)\n");
    assert_contains(run_stdout(), "50.00%  ########################  ");
    assert_contains(run_stdout(), "25.00%  ############              ");
    assert_runs("huftab show t --json");
    assert_string_equal(json_value("$.entropy"), "1.75");
    assert_string_equal(json_value("$.symbols[98].count"), "2");
    assert_string_equal(json_value("$.versions[0].state"), "older");
    assert_exit(1, "huftab show t > /dev/full");
}

static void reports_are_safe_whatever_names_and_phrases_hold(void **state)
{
    store_data(*state, "\"q\\\033[2J\n\xff\xe8\xa1\xa8", DATA_NUMBERS, true);
    const char *const commands[] = {"list", "show $id", "suggest -", "import t.hut", "check"};
    assert_runs("huftab export $(huftab list | tail -1 | cut -c-16) -o t.hut");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const char *format = "id=$(huftab list | tail -1 | cut -c-16);"
                             "huftab %s %s <<< x | iconv -f UTF-8 -t UTF-8";
        assert_runs(format, commands[i], "");
        assert_null(strchr(run_stdout(), '\033'));
        assert_runs(format, commands[i], "--json");
        assert_string_equal(sql(":memory:", "SELECT json_valid(%Q)", run_stdout()), "1");
    }
    assert_runs("huftab list --json");
    assert_string_equal(json_value("$.tables[0].name"), "\"q\\\033[2J\n\\xff\xe8\xa1\xa8");
}

static void json_tells_a_stray_byte_from_its_escape(void **state)
{
    store_text(*state, "\\xe9", "x");
    store_text(*state, "\xe9", "y");
    assert_runs("huftab list --json");
    assert_string_equal(json_value("$.tables[0].name"), "\\xe9");
    assert_string_equal(json_value("$.tables[1].name"), "\\xe9");
    assert_string_equal(json_value("$.tables[0].name_hex"), "NULL");
    assert_string_equal(json_value("$.tables[1].name_hex"), "e9");
    assert_runs("huftab explain --json --text $'\\xe9'");
    assert_string_equal(json_value("$.symbols[0].symbol_hex"), "e9");
}

static void check_fails_on_a_named_catalog_that_is_missing(void **state)
{
    (void)state;
    static const char *const commands[] = {"huftab check", "huftab check --catalog no/such.db",
                                           "huftab --catalog such.db check --json"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_exit(1, "%s", commands[i]);
        assert_contains(run_stderr(), ".db: the catalog does not exist");
    }
    assert_string_equal(json_value("$.ok"), "0");
}

static void a_table_moves_with_its_identity(void **state)
{
    const uint64_t id = store_data(*state, "t", DATA_TEXT, true);
    assert_runs("huftab export t -o t.hut && huftab --catalog a.db import t.hut --json");
    assert_string_equal(json_value("$.name"), hex(id));
    assert_runs("huftab export t | huftab --catalog b.db import - words --json");
    assert_string_equal(json_value("$.name"), "words");
    assert_runs("huftab --catalog b.db export words | cmp - t.hut");
}

static void export_overwrites_nothing_unasked(void **state)
{
    const uint64_t id = store_text(*state, "t", "x");
    assert_exit(1, "echo mine > f; huftab export t -o f");
    assert_runs("grep mine f && huftab export t -fo f && huftab import f");
    assert_exit(1, "huftab export t -fo \"$HUFAR_CATALOG\"");
    assert_exit(1, "huftab export t > /dev/full");
    assert_int_equal(id_of(*state, "t"), id);
}

static void import_refuses_what_is_no_table(void **state)
{
    store_text(*state, "t", "x");
    assert_runs("huftab export t -o flipped && head -c -1 flipped > cut && touch empty &&"
                "echo a,1 > text && huf -c text > bare.huf && mkdir directory");
    flip_bit_in_file("flipped", -1);
    const char *const paths[] = {"flipped",  "cut",       "empty",   "text",
                                 "bare.huf", "directory", "missing", "/dev/zero"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        assert_exit(1, "huftab --catalog new.db import %s", paths[i]);
        assert_contains(run_stderr(), paths[i]);
    }
    assert_exit(1, "printf 'a,1\\nb,many\\n' | huftab --catalog new.db import --counts - t");
    assert_contains(run_stderr(), "standard input: line 2");
    assert_exit(1, "huftab --catalog new.db import --counts /dev/zero t");
    assert_false(file_exists("new.db"));
}

static void counts_go_out_and_come_back_exactly(void **state)
{
    const uint64_t id = store_data(*state, "t", DATA_RANDOM, false);
    assert_runs("huftab export t --csv -o t.csv && huftab import --counts t.csv again");
    assert_int_equal(id_of(*state, "again"), id);

    assert_runs("printf 'a;9007199254740993\\r\\n' | huftab import --counts - big --json");
    assert_string_equal(json_value("$.bytes_seen"), "9007199254740993");
    assert_exit(1, "echo a,9223372036854775807 | huftab import --counts - full &&"
                   "echo x | huftab add full -");
    assert_contains(run_stderr(), "limit");
}

static void check_names_the_damaged_table(void **state)
{
    store_text(*state, "sound", "y");
    const uint64_t id = store_text(*state, "t", "x");
    assert_runs("huftab export t -o t.hut && huftab check");
    assert_contains(run_stdout(), "ok, 2 tables");

    sql(hufar_catalog_path(*state), "UPDATE contents SET file = x'00' WHERE table_id = %Q",
        hex(id));
    assert_exit(1, "huftab check");
    assert_contains(run_stderr(), hex(id));
    assert_exit(1, "huftab check --json");
    assert_string_equal(json_value("$.ok"), "0");
    assert_contains(json_value("$.problems[0]"), hex(id));
    assert_runs("huftab import t.hut && huftab check");

    assert_exit(1, "huftab check --json --catalog t.hut");
    assert_contains(json_value("$.problems[0]"), "not a hufar catalog");
}

static void bash_completes_commands_options_and_names(void **state)
{
    store_text(*state, "my $(table)", "x");
    assert_runs(
        "source \"$SRCDIR/src/cli/huftab/huftab.bash\";"
        "try() { COMP_WORDS=(huftab \"$@\") COMP_CWORD=$#; _huftab; echo \"${COMPREPLY[*]}\"; };"
        "try ch; try export --c; try show m; try train t ''");
    assert_string_equal(run_stdout(), "check check-code\n--csv --catalog\nmy\\ \\$\\(table\\)\n\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        catalog_test(every_command_has_help_and_refuses_misuse),
        catalog_test(the_catalog_option_goes_before_or_after),
        catalog_test(reading_never_creates_the_catalog),
        catalog_test(show_gives_the_figures),
        catalog_test(reports_are_safe_whatever_names_and_phrases_hold),
        catalog_test(json_tells_a_stray_byte_from_its_escape),
        catalog_test(check_fails_on_a_named_catalog_that_is_missing),
        catalog_test(a_table_moves_with_its_identity),
        catalog_test(export_overwrites_nothing_unasked),
        catalog_test(import_refuses_what_is_no_table),
        catalog_test(counts_go_out_and_come_back_exactly),
        catalog_test(check_names_the_damaged_table),
        catalog_test(bash_completes_commands_options_and_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
