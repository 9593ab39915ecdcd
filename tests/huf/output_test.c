/* Safe output files when system calls fail, and on file systems that can do less. The linker
 * sends the calls to the wrappers below. */
#include "support/support.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/common/output.h"

enum lack { LACKS_NAMELESS_FILES = 1, LACKS_NOREPLACE = 2, LACKS_LINKS = 4 };

static const unsigned file_systems[] = {0, LACKS_NAMELESS_FILES,
                                        LACKS_NAMELESS_FILES | LACKS_NOREPLACE,
                                        LACKS_NAMELESS_FILES | LACKS_NOREPLACE | LACKS_LINKS};
static unsigned lacks;
static char calls[32];      /* a letter for each call so far */
static size_t failing_call; /* counted from 1, or 0 for none */

static void watch_calls(unsigned file_system, size_t failing)
{
    lacks = file_system;
    failing_call = failing;
    memset(calls, 0, sizeof calls);
}

static bool fails(char letter, enum lack needed, int error_if_lacking)
{
    const size_t count = strlen(calls);
    if (lacks & needed) {
        errno = error_if_lacking;
        return true;
    }
    if (count + 1 < sizeof calls)
        calls[count] = letter;
    errno = EIO;
    return count + 1 == failing_call;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names. */
#define WRAP(name, parameters)                                                                     \
    int __real_##name parameters;                                                                  \
    int __wrap_##name parameters;                                                                  \
    int __wrap_##name parameters

WRAP(access, (const char *path, int mode))
{
    return lacks & LACKS_NAMELESS_FILES ? -1 : __real_access(path, mode);
}

WRAP(fsync, (int fd))
{
    return fails('s', 0, 0) ? -1 : __real_fsync(fd);
}

/* Only a descriptor that was written has anything to report. */
WRAP(close, (int fd))
{
    const bool written = (fcntl(fd, F_GETFL) & O_ACCMODE) == O_WRONLY;
    return __real_close(fd) != 0 || (written && fails('c', 0, 0)) ? -1 : 0;
}

/* Linking a nameless file is an 'l'. Any other link stands in for a rename. */
WRAP(linkat, (int from_directory, const char *from, int to_directory, const char *to, int flags))
{
    return fails(flags & AT_SYMLINK_FOLLOW ? 'l' : 'r', LACKS_LINKS, EPERM)
               ? -1
               : __real_linkat(from_directory, from, to_directory, to, flags);
}

WRAP(renameat, (int from_directory, const char *from, int to_directory, const char *to))
{
    return fails('r', 0, 0) ? -1 : __real_renameat(from_directory, from, to_directory, to);
}

#ifdef HAVE_RENAMEAT2
WRAP(renameat2,
     (int from_directory, const char *from, int to_directory, const char *to, unsigned flags))
{
    return fails('r', LACKS_NOREPLACE, EINVAL)
               ? -1
               : __real_renameat2(from_directory, from, to_directory, to, flags);
}
#endif
/* NOLINTEND(bugprone-reserved-identifier) */

static void assert_only_file(const char *text)
{
    assert_runs("test \"$(ls -A)\" = out && cat out");
    assert_string_equal(run_stdout(), text);
}

static void syncs_file_then_directory_when_data_is_at_stake(void **state)
{
    (void)state;
    watch_calls(LACKS_NAMELESS_FILES, 0);
    assert_true(cli_output_save("new", CLI_OUTPUT_REPLACE, "1", 1));
    assert_string_equal(calls, "cr");
    watch_calls(LACKS_NAMELESS_FILES, 0);
    assert_true(cli_output_save("new", CLI_OUTPUT_REPLACE, "2", 1));
    assert_string_equal(calls, "scrs");
    watch_calls(LACKS_NAMELESS_FILES, 0);
    assert_true(cli_output_save("other", CLI_OUTPUT_SYNC, "3", 1));
    assert_string_equal(calls, "scrs");
}

static void reports_each_failure_and_keeps_a_whole_file(void **state)
{
    (void)state;
    for (unsigned file_system = 0; file_system <= LACKS_NAMELESS_FILES; file_system++) {
        for (size_t failing = 1;; failing++) {
            write_file("out", "old", 3);
            watch_calls(file_system, failing);
            const bool saved = cli_output_save("out", CLI_OUTPUT_REPLACE, "new", 3);
            const bool renamed = strstr(calls, "rs") != NULL;
            assert_int_equal(saved, strlen(calls) < failing);
            watch_calls(0, 0);
            assert_only_file(renamed ? "new" : "old");
            if (saved)
                break;
        }
    }
}

static void replaces_nothing_unasked_on_any_file_system(void **state)
{
    (void)state;
    struct cli_output output;
    for (size_t i = 0; i < COUNT_OF(file_systems); i++) {
        watch_calls(file_systems[i], 0);
        assert_true(cli_output_open(&output, "out", 0, NULL));
        write_file("out", "other", 5);
        assert_false(cli_output_commit(&output));
        assert_only_file("other");

        assert_int_equal(unlink("out"), 0);
        assert_true(cli_output_open(&output, "out", 0, NULL));
        assert_int_equal(symlink("nowhere", "out"), 0);
        assert_false(cli_output_commit(&output));
        assert_runs("test \"$(ls -A)\" = out && test -L out");

        assert_int_equal(unlink("out"), 0);
        assert_true(cli_output_save("out", 0, "new", 3));
        assert_only_file("new");
        assert_int_equal(unlink("out"), 0);
    }
}

static void keeps_the_mode_of_the_file_it_replaces(void **state)
{
    (void)state;
    watch_calls(0, 0);
    assert_runs("touch out && chmod 640 out");
    assert_true(cli_output_save("out", CLI_OUTPUT_REPLACE, "new", 3));
    assert_runs("test $(stat -c %%a out) = 640");
}

static void removes_a_hidden_name_on_a_signal(void **state)
{
    (void)state;
    struct cli_output output;
    int status = 0;

    write_file("out", "old", 3);
    watch_calls(LACKS_NAMELESS_FILES, 0);
    const pid_t child = fork();
    if (child == 0) {
        signal(SIGHUP, SIG_IGN); /* as under nohup */
        if (cli_output_open(&output, "out", CLI_OUTPUT_REPLACE, NULL) && run("ls .hufar-*") == 0) {
            raise(SIGHUP);
            raise(SIGTERM);
        }
        _exit(1);
    }
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGTERM);
    assert_only_file("old");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(syncs_file_then_directory_when_data_is_at_stake),
        scratch_test(reports_each_failure_and_keeps_a_whole_file),
        scratch_test(replaces_nothing_unasked_on_any_file_system),
        scratch_test(keeps_the_mode_of_the_file_it_replaces),
        scratch_test(removes_a_hidden_name_on_a_signal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
