/* The README's commands, and the files that are installed beside the programs. */
#include "support/support.h"

/* Stand-ins that point the README's compiler line at this build, where it would find an install. */
#define AS_IF_INSTALLED                                                                            \
    "cc() { command " TEST_CC " \"$@\"; }; "                                                       \
    "pkg-config() { PKG_CONFIG_PATH=\"$BUILDDIR:$PKG_CONFIG_PATH\" command pkg-config "            \
    "--define-variable=libdir=\"$BUILDDIR/.libs\" "                                                \
    "--define-variable=includedir=\"$SRCDIR/include\" \"$@\"; }; "                                 \
    "export LD_LIBRARY_PATH=\"$BUILDDIR/.libs\"; "

/* The set-up commands before this section are what CI and the release check run. */
static void the_three_uses_work_as_written(void **state)
{
    (void)state;
    assert_runs("mkdir data samples && ln -s \"$SRCDIR/examples\" .");
    write_data_file("data/2030", 100 * KIB, DATA_TEXT, 1);
    write_data_file("samples/2029", 100 * KIB, DATA_TEXT, 2);
    assert_runs("sed -n '/^## Three uses/,$p' \"$SRCDIR/README.md\" | "
                "sed -n '/^```sh/,/^```$/{/^```/!p}' >commands");
    assert_runs("set -e; " AS_IF_INSTALLED ". ./commands");

    assert_runs("diff -r data copy/data && diff -r data from-c/data && test -s invoices.hut");
    assert_runs("huftar -xOf same.tar.huf | cmp - data/2030");
    assert_runs("huf -lv invoices.tar.huf | grep -q phrases");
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
        "huf -c --table t t >named && huf -c --table t --embed-table t >embedded");
    assert_runs(
        "file -b -m \"$SRCDIR/data/hufar.magic\" plain named embedded table \"$HUFAR_CATALOG\" | "
        "sed \"s/$(huftab list | grep -oE '[0-9a-f]{16}')/ID/\"");
    assert_string_equal(run_stdout(), "hufar compressed data, version 1\n"
                                      "hufar compressed data, version 1, table ID\n"
                                      "hufar compressed data, version 1, embedded table\n"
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
        scratch_test(the_three_uses_work_as_written),
        scratch_test(links_lead_somewhere),
        scratch_test(file_knows_streams_tables_and_catalogs),
        scratch_test(the_benchmark_measures_its_arguments),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
