/* The shared libraries, their headers and the examples, as a user of pkg-config meets them. */
#include "support/support.h"

/* The .pc files as they will be installed, but pointing at this build. */
#define PKG_CONFIG                                                                                 \
    "PKG_CONFIG_PATH=\"$BUILDDIR:$PKG_CONFIG_PATH\" pkg-config "                                   \
    "--define-variable=libdir=\"$BUILDDIR/.libs\" "                                                \
    "--define-variable=includedir=\"$SRCDIR/include\""
#define WARNINGS "-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror"
#define WITH_LIBRARIES "export LD_LIBRARY_PATH=\"$BUILDDIR/.libs:$LD_LIBRARY_PATH\"; "

static void expect_exports(const char *library, const char *headers)
{
    assert_runs("(cd \"$SRCDIR/include\" && cat %s) | grep -v '^#include' | " TEST_CC " -E -P - | "
                "grep -v '^typedef' | grep -o 'hufar_[a-z0-9_]*(' | tr -d '(' | sort >declared",
                headers);
    assert_runs("sed -n 's/^ *\\(hufar_.*\\);$/\\1/p' \"$SRCDIR/src/%s.map\" | sort | "
                "diff declared -",
                library);
    assert_runs("nm -D --defined-only \"$BUILDDIR/.libs/%s.so.1\" | "
                "awk '$2 != \"A\" { sub(/@.*/, \"\", $3); print $3 }' | sort | diff declared -",
                library);
}

static void the_libraries_export_what_the_headers_declare(void **state)
{
    (void)state;
    expect_exports("libhufar", "hufar.h hufar_catalog.h");
    expect_exports("libhufar-archive", "hufar_archive.h");
}

/* Linking a call shows that the names are not mangled. */
static void build_with_each_header_alone(const char *compiler, const char *suffix)
{
    const char *cases[][3] = {
        {"hufar.h", "hufar", "hufar_options_free"},
        {"hufar_catalog.h", "hufar", "hufar_catalog_free"},
        {"hufar_archive.h", "hufar-archive", "hufar_filter_free"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_runs("printf '#include <%s>\\nint main(void) { %s(NULL); return 0; }\\n' >use.%s",
                    cases[i][0], cases[i][2], suffix);
        assert_runs("%s " WARNINGS " -c use.%s $(" PKG_CONFIG " --cflags %s) && " TEST_CC
                    " use.o $(" PKG_CONFIG " --libs %s)",
                    compiler, suffix, cases[i][1], cases[i][1]);
    }
}

static void each_header_stands_alone_in_c(void **state)
{
    (void)state;
    build_with_each_header_alone(TEST_CC " -std=c99", "c");
}

static void each_header_stands_alone_in_cxx(void **state)
{
    (void)state;
    if (run("command -v c++") != 0)
        skip();
    build_with_each_header_alone("c++ -std=c++11", "cc");
}

static void build_example(const char *name)
{
    assert_runs(TEST_CC " " WARNINGS " \"$SRCDIR/examples/%s.c\" -o %s $(" PKG_CONFIG
                        " --cflags --libs hufar-archive)",
                name, name);
}

static void the_examples_carry_a_tree_there_and_back(void **state)
{
    (void)state;
    build_example("create");
    build_example("extract");
    assert_runs("mkdir -p tree/empty out && ln -s text tree/link && : >tree/café && "
                "truncate -s 1M tree/hole && echo one >single");
    write_data_file("tree/text", MIB, DATA_MIXED, 1);
    assert_runs(WITH_LIBRARIES "./create a.huf tree single && cd out && ../extract ../a.huf");
    assert_runs("diff -r --no-dereference tree out/tree && cmp single out/single");
    assert_runs(WITH_LIBRARIES "./create b.huf \"$PWD/single\" && cd out && ../extract ../b.huf");
    assert_runs("cmp single \"out$PWD/single\"");

    assert_exit(1, WITH_LIBRARIES "./create /dev/full single");
    assert_contains(run_stderr(), "No space left");
    assert_exit(1, WITH_LIBRARIES "./create partial.huf single missing");
    assert_exit(1, WITH_LIBRARIES "cd out && ../extract ../partial.huf");
    assert_exit(1, WITH_LIBRARIES "head -c -1 a.huf >cut.huf && cd out && ../extract ../cut.huf");
    assert_contains(run_stderr(), "offset");
}

static void the_examples_spare_old_files_and_the_archive(void **state)
{
    (void)state;
    build_example("create");
    build_example("extract");
    assert_runs("mkdir -p tree out/tree && echo old >out/tree/data");
    write_data_file("tree/data", 6 * MIB, DATA_RANDOM, 1);
    assert_runs(WITH_LIBRARIES "./create tree/a.huf tree && huftar -tf tree/a.huf");
    assert_string_equal(run_stdout(), "tree/\ntree/data\n");

    assert_runs("cp tree/a.huf damaged && hufcat damaged | dd bs=1k count=99 >cut; test -s cut");
    flip_bit_in_file("damaged", 5 * MIB);
    assert_exit(1, WITH_LIBRARIES "cd out && ../extract ../damaged");
    assert_exit(1, WITH_LIBRARIES "cd out && ../extract ../cut");
    assert_runs("ls -A out/tree && cat out/tree/data");
    assert_string_equal(run_stdout(), "data\nold\n");

    assert_exit(1, WITH_LIBRARIES "cp tree/a.huf out/tree/data && cd out && ../extract tree/data");
    assert_runs("cmp tree/a.huf out/tree/data");
    assert_runs(WITH_LIBRARIES "cd out && ../extract ../tree/a.huf && cmp {.,..}/tree/data");
}

static void the_cat_member_example_prints_what_extraction_would_leave(void **state)
{
    (void)state;
    build_example("cat_member");
    write_data_file("large", 5 * MIB, DATA_TEXT, 1);
    assert_runs("echo old > file && ln file link && echo s > sparse && truncate -s 1M sparse && "
                "mkdir directory && huftar -cf a.huf file large link sparse directory && "
                "rm file && echo new > file && huftar -rf a.huf file");
    assert_runs(WITH_LIBRARIES
                "for f in large sparse; do ./cat_member a.huf $f | cmp - $f || exit; "
                "done; ./cat_member a.huf file && ./cat_member a.huf link");
    assert_string_equal(run_stdout(), "new\nold\n");
    assert_exit(1, WITH_LIBRARIES "./cat_member a.huf missing");
    assert_string_equal(run_stderr(), "a.huf: 'missing' is not in the archive\n");
    assert_exit(1, WITH_LIBRARIES "./cat_member a.huf directory");
    assert_exit(1, WITH_LIBRARIES "./cat_member a.huf file > /dev/full");
    flip_bit_in_file("a.huf", 1000000);
    assert_exit(1, WITH_LIBRARIES "./cat_member a.huf large > part");
    assert_contains(run_stderr(), "damaged block");
}

/* The page that `man NAME` would show must give the function's prototype. */
static void every_public_function_finds_its_manual_page(void **state)
{
    (void)state;
    assert_runs("MAKEFLAGS= make -s -C \"$BUILDDIR\" install-man3 install-man-links "
                "DESTDIR=\"$PWD\" man3dir=/man3");
    assert_runs("names=$(sed -n 's/^ *\\(hufar_.*\\);$/\\1/p' \"$SRCDIR\"/src/*.map) && "
                "test -n \"$names\" && for name in $names; do "
                "grep -q \"fB$name.f[PR](\" man3/$name.3 || echo $name; done");
    assert_string_equal(run_stdout(), "");
    assert_runs("MAKEFLAGS= make -s -C \"$BUILDDIR\" uninstall-man3 uninstall-man-links "
                "DESTDIR=\"$PWD\" man3dir=/man3 && rmdir man3");
}

static void the_extract_example_stays_in_its_directory(void **state)
{
    (void)state;
    build_example("extract");
    assert_runs("mkdir out && cd out && echo text >../outside && tar -cPf ../up.tar ../outside && "
                "cd .. && tar -cPf absolute.tar \"$PWD/outside\" && rm outside");
    assert_exit(1, WITH_LIBRARIES "cd out && ../extract ../up.tar");
    assert_exit(1, WITH_LIBRARIES "cd out && ../extract ../absolute.tar");
    assert_false(file_exists("outside"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_libraries_export_what_the_headers_declare),
        scratch_test(each_header_stands_alone_in_c),
        scratch_test(each_header_stands_alone_in_cxx),
        scratch_test(the_examples_carry_a_tree_there_and_back),
        scratch_test(the_examples_spare_old_files_and_the_archive),
        scratch_test(the_cat_member_example_prints_what_extraction_would_leave),
        scratch_test(every_public_function_finds_its_manual_page),
        scratch_test(the_extract_example_stays_in_its_directory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
