/* The command line, and what -l and -v print. */
#include "support/support.h"

#include <hufar.h>
#include <stdlib.h>
#include <string.h>

static void refuses_wrong_usage_by_name(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"--rsyncable", "--rsyncable is not supported"},
        {"--keep -Yk", "-Y is not supported"},
        {"-0", "-0 is not supported"},
        {"--force=yes", "--force takes no value"},
        {"-o", "-o needs a value"},
        {"-o ''", "-o needs a value"},
        {"--table", "--table needs a value"},
        {"--catalog=", "--catalog needs a value"},
        {"-T 65", "from 0 to 64, not '65'"},
        {"--threads=-1", "not '-1'"},
        {"--stride 3", "not '3'"},
        {"--embed-table", "needs --table"},
        {"--table x --table-file y", "together"},
        {"-o out a", "one input"},
        {"-t -o out", "write no file"},
        {"-l --salvage", "--salvage cannot"},
        {"-S ''", "cannot be a suffix"},
    };
    write_file("a", "text", 4);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_exit(2, "huf a %s", cases[i][0]);
        assert_contains(run_stderr(), cases[i][1]);
        assert_false(file_exists("a.huf"));
    }
}

static void prints_help_and_version(void **state)
{
    (void)state;
    assert_runs("huf --help | awk 'length > 79 || NR > 24 { exit 1 }'");
    assert_runs("HUFAR_KERNEL=scalar unhuf --version");
    assert_contains(run_stdout(), hufar_version());
    assert_contains(run_stdout(), "kernel: scalar");
    assert_exit(1, "huf --help >/dev/full");
    assert_contains(run_stderr(), "No space left");
}

static void documents_and_completes_every_option(void **state)
{
    (void)state;
    assert_runs(
        ". \"$SRCDIR/src/cli/huf/huf.bash\"; "
        "offer() { COMP_WORDS=(\"$@\") COMP_CWORD=$(($# - 1)); _huf; echo ${COMPREPLY[@]}; }; "
        "for word in $(offer huf --); do "
        "  grep -qF -- \"${word//-/\\\\-}\" \"$SRCDIR/man/huf.1\" || echo $word; "
        "  huf $word --help --help 2>&1 | grep 'not supported'; "
        "done; "
        "touch a a.huf; offer huf --sa; offer huf --stride = o; offer huf -dc a");
    assert_string_equal(run_stdout(), "--salvage\noff\na.huf\n");
}

static void assert_same_as_library(const char *arguments, int level, int stride, bool huffman_only)
{
    size_t size = 0;
    size_t written = 0;
    void *data = read_file("a", &size);
    void *packed = malloc(hufar_compress_bound(size));
    hufar_options *options = hufar_options_new();

    hufar_options_set_level(options, level);
    hufar_options_set_stride(options, stride);
    hufar_options_set_huffman_only(options, huffman_only);
    assert_int_equal(
        hufar_compress(packed, hufar_compress_bound(size), &written, data, size, options),
        HUFAR_OK);
    write_file("expected", packed, written);
    assert_runs("huf %s <a | cmp - expected", arguments);
    hufar_options_free(options);
    free(packed);
    free(data);
}

static void hands_its_options_to_the_codec(void **state)
{
    (void)state;
    write_data_file("a", 2 * MIB, DATA_MIXED, 1);
    assert_same_as_library("-T1", HUFAR_LEVEL_DEFAULT, HUFAR_STRIDE_AUTO, false);
    assert_same_as_library("--threads=4 --stride=auto -3", 3, HUFAR_STRIDE_AUTO, false);
    assert_same_as_library("--fast --stride off", 1, HUFAR_STRIDE_OFF, false);
    assert_same_as_library("--best -T0", 9, HUFAR_STRIDE_AUTO, false);
    assert_same_as_library("-6 --stride 8", 6, 8, false);
    assert_same_as_library("-H", HUFAR_LEVEL_DEFAULT, HUFAR_STRIDE_AUTO, true);
    assert_same_as_library("--huffman-only -1", 1, HUFAR_STRIDE_AUTO, true);
}

static void lists_sizes_and_codings(void **state)
{
    (void)state;
    write_data_file("a", MIB, DATA_NUMBERS, 1);
    write_data_file("b", 1000, DATA_ZEROS, 1);
    assert_runs("huf a b && huf -l a.huf b.huf | awk 'NR > 1 { print $2, $4 }'");
    assert_string_equal(run_stdout(), "1048576 a\n1000 b\n1049576 (totals)\n");
    assert_runs("test $(huf -lq a.huf | awk '{ print $1 }') = $(stat -c %%s a.huf)");

    assert_runs("cat a.huf b.huf | huf -lv");
    assert_contains(run_stdout(), "planes (");
    assert_contains(run_stdout(), "repeat (1 block)\n");
    assert_contains(run_stdout(), "streams: 2\n");
    assert_contains(run_stdout(), "table: none\n");
    assert_runs("huf --stride off <a | huf -lv");
    assert_null(strstr(run_stdout(), "planes"));
    assert_exit(1, "head -c -1 a.huf | huf -l");
    assert_string_equal(run_stdout(), "");
}

static void reports_each_file_when_verbose(void **state)
{
    (void)state;
    write_data_file("a", MIB, DATA_DNA, 1);
    assert_runs("huf -v a");
    assert_contains(run_stderr(), "a: 1.0 MiB -> 256.");
    assert_contains(run_stderr(), "% saved, a.huf\n");
    assert_runs("huf -tvd a.huf");
    assert_contains(run_stderr(), "% saved, OK\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(refuses_wrong_usage_by_name),
        scratch_test(prints_help_and_version),
        scratch_test(documents_and_completes_every_option),
        scratch_test(hands_its_options_to_the_codec),
        scratch_test(lists_sizes_and_codings),
        scratch_test(reports_each_file_when_verbose),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
