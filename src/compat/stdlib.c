#include "compat/compat.h"

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

#ifndef HAVE_MKOSTEMP
/* Not atomic: a program that another thread starts in between would inherit the descriptor. */
int hfr_mkostemp(char *path, int flags)
{
    const int fd = mkstemp(path);
    if (fd >= 0 && (flags & O_CLOEXEC))
        fcntl(fd, F_SETFD, FD_CLOEXEC);
    return fd;
}
#endif

#ifndef HAVE_REALLOCARRAY
void *hfr_reallocarray(void *block, size_t count, size_t size)
{
    size_t total;
    if (!__builtin_mul_overflow(count, size, &total))
        return realloc(block, total);
    errno = ENOMEM;
    return NULL;
}
#endif

#ifndef HAVE_SECURE_GETENV
/* issetugid() is better, since it stays true after the program has made its IDs equal. */
static bool is_set_id(void)
{
#ifdef HAVE_ISSETUGID
    return issetugid() != 0;
#else
    return getuid() != geteuid() || getgid() != getegid();
#endif
}

char *hfr_secure_getenv(const char *name)
{
    return is_set_id() ? NULL : getenv(name);
}
#endif
