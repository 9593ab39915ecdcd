#include "support/support.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

static char *last_command;
static char *last_stdout;
static char *last_stderr;

/* Replaces *text with all that was written to `fd`, and closes that. */
static void collect(char **text, int fd)
{
    const off_t size = lseek(fd, 0, SEEK_END);
    free(*text);
    *text = calloc((size_t)size + 1, 1);
    assert_non_null(*text);
    assert_int_equal(pread(fd, *text, (size_t)size, 0), size);
    close(fd);
}

int run(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    free(last_command);
    assert_true(vasprintf(&last_command, format, arguments) >= 0);
    va_end(arguments);

    const int out = memfd_create("stdout", MFD_CLOEXEC);
    const int err = memfd_create("stderr", MFD_CLOEXEC);
    assert_true(out >= 0 && err >= 0);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, out, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, err, STDERR_FILENO);

    char *argv[] = {"bash", "-o", "pipefail", "-c", last_command, NULL};
    pid_t child = 0;
    int status = 0;
    assert_int_equal(posix_spawnp(&child, "bash", &actions, NULL, argv, environ), 0);
    assert_int_equal(waitpid(child, &status, 0), child);
    posix_spawn_file_actions_destroy(&actions);
    collect(&last_stdout, out);
    collect(&last_stderr, err);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

const char *run_stdout(void)
{
    return last_stdout;
}

const char *run_stderr(void)
{
    return last_stderr;
}

void check_exit(int actual, int expected, const char *file, int line)
{
    if (actual == expected)
        return;
    print_error("exit status %d, not %d, from: %s\n", actual, expected, last_command);
    print_error("stdout: %.900s\n", last_stdout);
    print_error("stderr: %.900s\n", last_stderr);
    _fail(file, line);
}

void check_contains(const char *text, const char *part, const char *file, int line)
{
    if (text && strstr(text, part))
        return;
    print_error("\"%s\" is not in: %.900s\n", part, text ? text : "(null)");
    _fail(file, line);
}
