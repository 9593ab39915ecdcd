#include "cli/common/blocking.h"

#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static bool was_cleared[STDERR_FILENO + 1];

static bool set_nonblocking(int fd, bool on)
{
    const int flags = fcntl(fd, F_GETFL);
    return flags >= 0 && fcntl(fd, F_SETFL, on ? flags | O_NONBLOCK : flags & ~O_NONBLOCK) == 0;
}

/* The flag is shared with the parent, which may rely on it. Opening a pipe again through /proc
 * gives us flags of our own, though only on Linux: elsewhere, such a path duplicates the
 * descriptor. O_NONBLOCK keeps that open from waiting for a reader. */
static bool reopen_pipe(int fd)
{
#ifdef HAVE_LINUX_PROCFS
    struct stat status;
    char path[32];

    if (fstat(fd, &status) != 0 || !S_ISFIFO(status.st_mode))
        return false;
    snprintf(path, sizeof path, "/proc/self/fd/%d", fd);
    const int own = open(path, O_WRONLY | O_NONBLOCK | O_CLOEXEC);
    if (own < 0)
        return false;
    const bool replaced = set_nonblocking(own, false) && dup2(own, fd) == fd;
    close(own);
    return replaced;
#else
    (void)fd;
    return false;
#endif
}

void cli_make_output_blocking(void)
{
    for (int fd = STDOUT_FILENO; fd <= STDERR_FILENO; fd++) {
        const int flags = fcntl(fd, F_GETFL);
        if (flags >= 0 && (flags & O_NONBLOCK) && (flags & O_ACCMODE) != O_RDONLY)
            was_cleared[fd] = !reopen_pipe(fd) && set_nonblocking(fd, false);
    }
}

void cli_restore_output_flags(void)
{
    for (int fd = STDOUT_FILENO; fd <= STDERR_FILENO; fd++)
        if (was_cleared[fd])
            set_nonblocking(fd, true);
}
