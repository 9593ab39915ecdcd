#include "cli/huftar/common/broken_pipe.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stddef.h>
#include <unistd.h>

#include "cli/common/signals.h"

static void (*clean_up_and_die)(int number);
static volatile sig_atomic_t needs_stdout;

static bool has_lost_reader(int fd)
{
    struct pollfd state = {.fd = fd};
    return poll(&state, 1, 0) > 0 && (state.revents & (POLLERR | POLLHUP));
}

/* The signal does not say which pipe is broken. On return, the write fails with EPIPE. */
static void on_broken_pipe(int number)
{
    const int saved = errno;
    if (!has_lost_reader(STDERR_FILENO) || (needs_stdout && has_lost_reader(STDOUT_FILENO)))
        clean_up_and_die(number);
    errno = saved;
}

void broken_pipe_spare_stderr(bool uses_stdout)
{
    /* Has the usual handlers installed now, so that ours can fall back on that for SIGPIPE. */
    cli_on_fatal_signal(CLI_CLEAN_UP_PROGRAM, NULL);
    struct sigaction action;
    if (sigaction(SIGPIPE, NULL, &action) != 0 || action.sa_handler == SIG_DFL ||
        action.sa_handler == SIG_IGN)
        return;
    clean_up_and_die = action.sa_handler;
    needs_stdout = uses_stdout;
    action.sa_handler = on_broken_pipe;
    action.sa_flags |= SA_RESTART;
    sigaction(SIGPIPE, &action, NULL);
}
