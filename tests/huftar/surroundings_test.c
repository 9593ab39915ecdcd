/* Files that change, working directories that are closed, and readers that leave. */
#include "huftar/fixture.h"

#include <signal.h>

#define OVERWRITE "printf NEW | dd of=big bs=1 seek=200000 conv=notrunc status=none"

/* The pipe is far smaller than the file, so huftar is in the middle of it when `change` runs. */
static void assert_change_gives(int status, const char *operand, const char *change,
                                const char *message)
{
    assert_exit(status,
                "cp -p original big; huftar -c --threads 1 %s | "
                "{ head -c 500000 > /dev/null; sleep .02; %s; cat > /dev/null; }",
                operand, change);
    assert_contains(run_stderr(), message);
}

static void reports_input_that_changes(void **state)
{
    (void)state;
    write_data_file("data", 6 * MIB, DATA_RANDOM, 1);
    assert_runs("tar -cf original data");
    assert_change_gives(1, "big", OVERWRITE, "big: changed");
    assert_change_gives(1, "big", OVERWRITE "; echo more >> big", "big: changed");
    assert_change_gives(1, "big", OVERWRITE "; touch -r original big", "big: changed");
    assert_change_gives(0, "big", "echo more >> big", "big: grew");
    assert_change_gives(1, "@big", OVERWRITE, "big: changed");
    assert_change_gives(0, "big", "chmod 600 big", "");
    assert_string_equal(run_stderr(), "");
    assert_runs("truncate -s 9M original; echo end >> original");
    assert_change_gives(0, "big", "echo more >> big", "big: grew");
}

static void stores_the_contents_that_an_mtree_names(void **state)
{
    (void)state;
    assert_runs("printf abc > f; bsdtar -cf spec --format mtree f; "
                "echo './g type=file contents=f' >> spec; huftar -c @spec | huftar -xO");
    assert_string_equal(run_stdout(), "abcabc");
    assert_exit(1, "huftar -xf spec");
    assert_contains(run_stderr(), "only an mtree");
    assert_runs("printf d >> f; huftar -c @spec | huftar -xO f");
    assert_string_equal(run_stdout(), "abcd");
    assert_exit(1, "rm f; huftar -cf a.huf @spec");
    assert_contains(run_stderr(), "data is missing");
    assert_false(file_exists("a.huf"));
}

static void works_from_a_directory_that_cannot_be_searched(void **state)
{
    (void)state;
    assert_runs("mkdir in out shut; echo 1 > in/f; top=$PWD; cd shut; chmod 0 .; "
                "%s huftar -cf $top/a.huf $top/in -C $top in && "
                "%s huftar -xf $top/a.huf -C $top/out && cat $top/out/{$top,.}/in/f; "
                "status=$?; chmod 700 $top/shut; exit $status",
                unprivileged(), unprivileged());
    assert_string_equal(run_stdout(), "1\n1\n");
    assert_exit(1,
                "top=$PWD; cd shut; chmod 0 .; %s huftar -c $top/in dev/null | huftar -t; "
                "status=$?; chmod 700 $top/shut; exit $status",
                unprivileged());
    assert_contains(run_stderr(), "dev/null: cannot search");
    assert_contains(run_stdout(), "in/f");
    assert_lacks(run_stdout(), "dev/null");
}

/* Begins a command line, and makes descriptor 4 a pipe that has no reader. */
#define WITH_CLOSED_PIPE "rm -f p; mkfifo p; exec 3<> p 4> p 3<&-; "

static void goes_on_when_the_reader_of_messages_leaves(void **state)
{
    (void)state;
    assert_runs(WITH_CLOSED_PIPE
                "mkdir in out; echo 1 | tee in/a > in/b; "
                "huftar -cvf a.huf in >&4 2>&4 && huftar -xvf a.huf -C out >&4 2>&4 && "
                "diff -r in out/in && huftar -cv in 2>&4 | cmp - a.huf");
    assert_exit(128 + SIGPIPE, WITH_CLOSED_PIPE "huftar -tvf a.huf >&4 2>&4; exit");
    assert_exit(128 + SIGPIPE, WITH_CLOSED_PIPE "huftar -cv in >&4; exit");
}

static void extracts_over_a_mount_point(void **state)
{
    (void)state;
    if (run("mkdir out; touch host out/f && unshare -rm mount --bind host out/f") != 0)
        skip();
    assert_runs("echo new > f; touch -d @1000 f; huftar -cf a.huf f; echo the old data > host");
    assert_exit(1, "unshare -rm sh -c 'mount --bind -o ro host out/f && huftar -xof a.huf -C out'");
    assert_contains(run_stderr(), "f: cannot overwrite");
    assert_runs("cat host; unshare -rm sh -c 'mount --bind host out/f && huftar -xof a.huf -C out' "
                "&& cat host && stat -c %%Y host && ls -A out");
    assert_string_equal(run_stdout(), "the old data\nnew\n1000\nf\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(reports_input_that_changes),
        scratch_test(stores_the_contents_that_an_mtree_names),
        scratch_test(works_from_a_directory_that_cannot_be_searched),
        scratch_test(goes_on_when_the_reader_of_messages_leaves),
        scratch_test(extracts_over_a_mount_point),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
