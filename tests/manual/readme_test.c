/* The README's commands, and the files that are installed beside the programs. */
#include "support/support.h"

#include <stdio.h>

/* Stand-ins that point the README's compiler line at this build, where it would find an install. */
#define AS_IF_INSTALLED                                                                            \
    "cc() { command " TEST_CC " \"$@\"; }; "                                                       \
    "pkg-config() { PKG_CONFIG_PATH=\"$BUILDDIR:$PKG_CONFIG_PATH\" command pkg-config "            \
    "--define-variable=libdir=\"$BUILDDIR/.libs\" "                                                \
    "--define-variable=includedir=\"$SRCDIR/include\" \"$@\"; }; "                                 \
    "export LD_LIBRARY_PATH=\"$BUILDDIR/.libs\"; "

/* Each is too short to have repeats of its own, or to afford a tree. */
static void write_small_files(const char *directory, uint64_t first_seed)
{
    assert_runs("mkdir %s", directory);
    for (unsigned i = 0; i < 200; i++) {
        char path[32];
        snprintf(path, sizeof path, "%s/%u", directory, i);
        write_data_file(path, 300 + 5 * i, DATA_TEXT, first_seed + i);
    }
}

static void assert_table_gains(const char *command, int percent_left)
{
    assert_runs("with=$(%s --table invoices | wc -c) without=$(%s | wc -c); "
                "echo $with $without; ((with * 100 <= without * %d))",
                command, command, percent_left);
    assert_string_equal(run_stderr(), "");
}

/* The set-up commands before this section are what CI and the release check run. */
static void the_uses_work_as_written(void **state)
{
    (void)state;
    assert_runs("ln -s \"$SRCDIR/examples\" .");
    write_small_files("data", 1000);
    write_small_files("samples", 2000);
    assert_runs("sed -n '/^## Four uses/,$p' \"$SRCDIR/README.md\" | "
                "sed -n '/^```sh/,/^```$/{/^```/!p}' >commands");
    assert_runs("set -e; " AS_IF_INSTALLED ". ./commands");

    assert_runs("diff -r data copy/data && diff -r data from-c/data && test -s invoices.hut");
    assert_runs("huftar -xOf same.tar.huf data/30 | cmp - data/30");
    assert_runs("huftar -c --table invoices data | cmp - invoices.tar.huf");

    assert_table_gains("huftar -c data", 85);
    assert_table_gains("huftar -c data/{1..4}", 70);
    assert_table_gains("huf -c data/1", 70);
    assert_table_gains("huftar -c --huffman-only data", 70);
    assert_table_gains("huftar -c --huffman-only data/{1..4}", 70);
}

static void links_lead_somewhere(void **state)
{
    (void)state;
    assert_runs("cd \"$SRCDIR\" && grep -oHE '\\]\\([^):#]+[)#]' README.md docs/*.md | "
                "sed -E 's/[^/:]*:\\]\\((.*).$/\\1/' | xargs ls");
    assert_contains(run_stdout(), "docs/format.md");
}

static void file_knows_streams_tables_and_catalogs(void **state)
{
    (void)state;
    if (run("command -v file") != 0)
        skip();
    assert_runs(
        "echo text >t && huftab train t t && huftab export t -o table && huf -c t >plain && "
        "huf -c --table t t >named && huf -c --table t --embed-table t >embedded && "
        "huf -Hc --table t t >old");
    assert_runs("file -b -m \"$SRCDIR/data/hufar.magic\" plain named embedded old table "
                "\"$HUFAR_CATALOG\" | "
                "sed \"s/$(huftab list | grep -oE '[0-9a-f]{16}')/ID/\"");
    assert_string_equal(run_stdout(), "hufar compressed data, version 2\n"
                                      "hufar compressed data, version 2, table ID\n"
                                      "hufar compressed data, version 2, embedded table\n"
                                      "hufar compressed data, version 1, table ID\n"
                                      "hufar table, version 1\n"
                                      "hufar catalog, version 1\n");
}

static void the_benchmark_measures_its_arguments(void **state)
{
    (void)state;
    write_data_file("bases", 100 * KIB, DATA_DNA, 1);
    assert_runs("\"$BUILDDIR\"/bench/bench -r 1 bases | grep -E '^bases +hufar +25\\.[0-9]+ '");
    assert_exit(1, "\"$BUILDDIR\"/bench/bench missing");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_uses_work_as_written),
        scratch_test(links_lead_somewhere),
        scratch_test(file_knows_streams_tables_and_catalogs),
        scratch_test(the_benchmark_measures_its_arguments),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
