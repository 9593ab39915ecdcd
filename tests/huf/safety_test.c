/* Whatever goes wrong, the input and the old target stay, and nothing else does. */
#include "support/support.h"

#include <signal.h>

static void assert_files(const char *names)
{
    assert_runs("echo $(ls -A)");
    assert_string_equal(run_stdout(), names);
}

static void overwrites_only_when_forced(void **state)
{
    (void)state;
    assert_exit(1, "echo new >a && echo old >a.huf && ln a.huf twin && huf --rm a");
    assert_contains(run_stderr(), "a.huf: already exists");
    assert_runs("cat a a.huf && huf -f a && cat twin && hufcat a.huf");
    assert_string_equal(run_stdout(), "new\nold\nold\nnew\n");
}

static void never_writes_through_a_link(void **state)
{
    (void)state;
    assert_runs("echo new >a && echo old >victim && mkfifo pipe");
    assert_runs("for target in victim nowhere pipe; do ln -sf $target a.huf && ! huf a && "
                "test -L a.huf && huf -f a && test ! -L a.huf || exit; done; cat victim");
    assert_string_equal(run_stdout(), "old\n");
    assert_files("a a.huf pipe victim\n");
}

static void refuses_one_file_as_input_and_output(void **state)
{
    (void)state;
    static const char *const commands[] = {
        "huf -fo a a",    "huf -fo ./a <a", "huf -fo hard a", "huf -fo soft a",
        "huf -fo a soft", "huf -c a >>a",   "huf <a >>hard",  "huf -o /dev/fd/3 a 3>>a",
    };
    assert_runs("echo text >a && ln a hard && ln -s a soft");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_exit(1, "%s --rm", commands[i]);
        assert_contains(run_stderr(), "same file");
        assert_runs("cat a hard soft");
        assert_string_equal(run_stdout(), "text\ntext\ntext\n");
    }
}

static void writes_pipes_in_place_and_keeps_the_input(void **state)
{
    (void)state;
    assert_runs("echo text >a && mkfifo pipe; hufcat pipe & huf --rm -o pipe a && wait $! && "
                "test -p pipe && huf --rm -o /dev/fd/1 a | hufcat && huf --rm -c a | hufcat");
    assert_string_equal(run_stdout(), "text\ntext\ntext\n");
    assert_contains(run_stderr(), "a: kept");
    assert_files("a pipe\n");
}

static void reports_a_full_disk_once(void **state)
{
    (void)state;
    static const char *const commands[] = {
        "huf -c a a >/dev/full", "huf --rm -o /dev/full a", "hufcat a.huf a.huf >/dev/full",
        "huf -l a.huf >/dev/full", "huf --salvage -c a.huf >/dev/full"};
    assert_runs("echo text >a && huf a");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_exit(1, "{ %s; } 2>&1 | grep -c 'cannot write: No space left'", commands[i]);
        assert_string_equal(run_stdout(), "1\n");
    }
    assert_exit(1, "huf -c a >&-");
    assert_files("a a.huf\n");
}

static void survives_a_file_size_limit(void **state)
{
    (void)state;
    write_data_file("a", 100 * KIB, DATA_RANDOM, 1);
    assert_exit(1, "echo old >a.huf && ulimit -f 50 && huf -f --rm a");
    assert_contains(run_stderr(), "a.huf: cannot write: File too large");
    assert_runs("grep -x old a.huf");
    assert_files("a a.huf\n");
}

/* Sends more to descriptor 3 than one read and a full pipe can take, at 1 MiB each. huf is then at
 * work, and waits for the rest. */
#define FEED_PIPE "exec 3>pipe && head -c 3M /dev/zero >&3"

/* Without nameless files, this depends on a handler for each signal that ends a program. */
static void leaves_nothing_after_a_signal(void **state)
{
    (void)state;
    const int signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGABRT,  SIGUSR1, SIGUSR2,
                           SIGPIPE, SIGALRM, SIGTERM, SIGXCPU,  SIGIO,   SIGVTALRM,
                           SIGPROF, SIGPWR,  SIGSYS,  SIGRTMIN, SIGRTMAX};
    assert_runs("mkfifo pipe && echo old >out");
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        assert_exit(128 + signals[i],
                    "ulimit -c 0; env --default-signal huf -fo out pipe & " FEED_PIPE
                    " && kill -%d $!; wait $!",
                    signals[i]);
        assert_runs("grep -x old out");
        assert_files("out pipe\n");
    }
}

static void spares_a_target_that_appears_meanwhile(void **state)
{
    (void)state;
    assert_exit(1, "mkfifo pipe; huf -o out pipe & " FEED_PIPE
                   "; echo other >out; exec 3>&-; wait $!");
    assert_contains(run_stderr(), "out: already exists");
    assert_runs("grep -x other out");
    assert_files("out pipe\n");
}

static void keeps_an_input_that_changes_meanwhile(void **state)
{
    (void)state;
    /* A full standard error holds huf up at the right moment: -v prints before --rm acts. */
    assert_exit(1, "echo text >a && mkfifo pipe && exec 3<>pipe; "
                   "dd if=/dev/zero of=pipe bs=4096 oflag=nonblock 2>/dev/null; "
                   "huf -v --rm a 2>&3 & "
                   "until test -e a.huf || ! kill -0 $!; do sleep 0.01; done; "
                   "echo more >>a; exec 4<pipe 3>&-; tr -d '\\0' <&4; wait $!");
    assert_contains(run_stdout(), "a: changed while it was being read");
    assert_files("a a.huf pipe\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(overwrites_only_when_forced),
        scratch_test(never_writes_through_a_link),
        scratch_test(refuses_one_file_as_input_and_output),
        scratch_test(writes_pipes_in_place_and_keeps_the_input),
        scratch_test(reports_a_full_disk_once),
        scratch_test(survives_a_file_size_limit),
        scratch_test(leaves_nothing_after_a_signal),
        scratch_test(spares_a_target_that_appears_meanwhile),
        scratch_test(keeps_an_input_that_changes_meanwhile),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
