/* Which files huf reads, writes and removes. */
#include "support/support.h"

static void round_trips_every_kind_of_data(void **state)
{
    (void)state;
    const size_t sizes[] = {0, 1, 1000, MIB + 1};
    for (int kind = 0; kind < DATA_KIND_COUNT; kind++) {
        write_data_file("a", sizes[kind % COUNT_OF(sizes)], kind, 1);
        assert_runs("huf -f a && unhuf -fo b a.huf && cmp a b && cat a | huf | hufcat | cmp - a");
        assert_string_equal(run_stderr(), "");
    }
}

static void keeps_the_input_unless_told(void **state)
{
    (void)state;
    assert_runs("echo text >a && huf a && ls");
    assert_string_equal(run_stdout(), "a\na.huf\n");
    assert_runs("huf -f --rm -k a && test -f a && huf -f --rm a && ls");
    assert_string_equal(run_stdout(), "a.huf\n");
    assert_runs("huf -t --rm a.huf && unhuf --rm a.huf && ls && cat a");
    assert_string_equal(run_stdout(), "a\ntext\n");
}

static void follows_a_link_and_never_removes_it(void **state)
{
    (void)state;
    assert_runs("echo text >a && ln -s a link && huf --rm link && cat link && hufcat link.huf");
    assert_string_equal(run_stdout(), "text\ntext\n");
    assert_contains(run_stderr(), "link: kept");
}

static void carries_mode_and_times_over(void **state)
{
    (void)state;
    assert_runs("echo text >a && chmod 440 a && touch -d @1000000000.25 a && "
                "huf --rm a && stat -c '%%a %%.2Y' a.huf && unhuf a.huf && stat -c '%%a %%.2Y' a");
    assert_string_equal(run_stdout(), "440 1000000000.25\n440 1000000000.25\n");
    assert_runs("umask 027 && echo text | huf -o b && stat -c %%a b");
    assert_string_equal(run_stdout(), "640\n");
}

static void goes_on_after_a_bad_operand(void **state)
{
    (void)state;
    assert_exit(1, "mkdir directory && echo 1 >a && echo 2 >b && huf a missing directory b");
    assert_contains(run_stderr(), "huf: missing: No such file");
    assert_contains(run_stderr(), "huf: directory: is a directory");
    assert_runs("echo 3 | huf | hufcat a.huf - b.huf");
    assert_string_equal(run_stdout(), "1\n3\n2\n");
}

static void minds_the_suffix(void **state)
{
    (void)state;
    assert_runs("echo text >a && huf --rm a && huf a.huf && test ! -e a.huf.huf");
    assert_contains(run_stderr(), "already ends in .huf");
    assert_runs("huf -q a.huf");
    assert_string_equal(run_stderr(), "");
    assert_exit(1, "cp a.huf b && unhuf b");
    assert_contains(run_stderr(), "b: does not end in .huf");
    assert_exit(1, "cp a.huf .huf && unhuf .huf");
    assert_runs("unhuf a && huf --rm -S .h a && unhuf -S .h a.h && cat a");
    assert_string_equal(run_stdout(), "text\n");
}

static void walks_directories_without_following_links(void **state)
{
    (void)state;
    assert_runs("mkdir -p d/e outside && echo 1 >d/a && echo 2 >d/e/b && echo 3 >outside/c && "
                "ln -s ../outside d/directory && ln -s a d/link && mkfifo d/pipe && "
                "huf -r --rm d/ && huf -r d && find . -type f | sort");
    assert_string_equal(run_stdout(), "./d/a.huf\n./d/e/b.huf\n./outside/c\n");
    assert_string_equal(run_stderr(), "");
    assert_runs("echo 4 >d/plain && huf -rt d && hufcat -r d && unhuf -r --rm d && cat d/a d/e/b");
    assert_string_equal(run_stdout(), "1\n2\n1\n2\n");
}

static void takes_awkward_names(void **state)
{
    (void)state;
    assert_runs("for name in -x 'a b' $'line\\nbreak' $'\\xff' $(printf %%0251d 0); do "
                "echo text >./\"$name\" && huf --rm -- \"$name\" && unhuf -- \"$name.huf\" && "
                "grep -q text ./\"$name\" || exit; done");
    assert_exit(1, "name=$(printf %%0255d 0) && echo text >$name && huf --rm $name");
    assert_contains(run_stderr(), "name too long");
    assert_runs("test -f $(printf %%0255d 0)");
    assert_exit(1, "huf $'\\e[2Jgone'");
    assert_contains(run_stderr(), "huf: \\033[2Jgone: No such file");
}

static void reads_pipes_and_devices(void **state)
{
    (void)state;
    assert_runs("mkfifo pipe; echo 1 >pipe & huf --rm pipe && test -p pipe && hufcat pipe.huf && "
                "huf -c <(echo 2) /dev/null | hufcat");
    assert_string_equal(run_stdout(), "1\n2\n");
    assert_exit(1, "ln -s /dev/null null && huf null");
    assert_contains(run_stderr(), "not a regular file");
}

static void starts_where_standard_input_stands(void **state)
{
    (void)state;
    write_data_file("a", MIB, DATA_TEXT, 1);
    assert_runs("{ echo heading; huf <a; } >b && { read -r; hufcat; } <b | cmp - a && "
                "{ read -r; huf -lq; } <b");
    assert_contains(run_stdout(), " 1048576 ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(round_trips_every_kind_of_data),
        scratch_test(keeps_the_input_unless_told),
        scratch_test(follows_a_link_and_never_removes_it),
        scratch_test(carries_mode_and_times_over),
        scratch_test(goes_on_after_a_bad_operand),
        scratch_test(minds_the_suffix),
        scratch_test(walks_directories_without_following_links),
        scratch_test(takes_awkward_names),
        scratch_test(reads_pipes_and_devices),
        scratch_test(starts_where_standard_input_stands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
