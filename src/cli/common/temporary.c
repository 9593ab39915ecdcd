/* Where the file system allows, the file has no name while it is written, so that not even
 * SIGKILL or a power cut leaves it behind. Elsewhere, and for a moment before it is published,
 * it has a hidden name that a signal handler removes. */
#include "cli/common/temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "cli/common/signals.h"

static int hidden_directory;
static char hidden_name[48];
static atomic_bool has_hidden_name;

void cli_temporary_remove(void)
{
    if (has_hidden_name)
        unlinkat(hidden_directory, hidden_name, 0);
    has_hidden_name = false;
}

/* The name is not derived from the final one, which may already be of the maximum length. It is
 * registered for removal before the file is made, so that no signal can leave the file behind. */
static void claim_hidden_name(void)
{
    struct timespec time;
    clock_gettime(CLOCK_REALTIME, &time);
    snprintf(hidden_name, sizeof hidden_name, ".hufar-%x-%" PRIx64, (unsigned)getpid(),
             (uint64_t)time.tv_sec * 1000000000 + (uint64_t)time.tv_nsec);
    cli_on_fatal_signal(CLI_CLEAN_UP_OUTPUT, cli_temporary_remove);
    has_hidden_name = true;
}

static int create_hidden(mode_t mode, int *fd)
{
    claim_hidden_name();
    *fd = openat(hidden_directory, hidden_name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    has_hidden_name = *fd >= 0;
    return *fd >= 0 ? 0 : errno;
}

static int link_hidden(int fd)
{
    char path[32];
    snprintf(path, sizeof path, "/proc/self/fd/%d", fd);
    claim_hidden_name();
    has_hidden_name = linkat(AT_FDCWD, path, hidden_directory, hidden_name, AT_SYMLINK_FOLLOW) == 0;
    return has_hidden_name ? 0 : errno;
}

static int rename_over(const char *name)
{
    return renameat(hidden_directory, hidden_name, hidden_directory, name) == 0 ? 0 : errno;
}

static int rename_unless_taken(const char *name)
{
    const int directory = hidden_directory;
#ifdef HAVE_RENAMEAT2
    if (renameat2(directory, hidden_name, directory, name, RENAME_NOREPLACE) == 0)
        return 0;
    if (errno != EINVAL && errno != ENOSYS) /* NFS lacks that flag */
        return errno;
#endif
    /* A link never replaces either. */
    if (linkat(directory, hidden_name, directory, name, 0) == 0) {
        cli_temporary_remove();
        return 0;
    }
    /* On a file system without hard links, check first and accept the race. */
    struct stat status;
    if (errno == EEXIST || fstatat(directory, name, &status, AT_SYMLINK_NOFOLLOW) == 0)
        return EEXIST;
    return errno == ENOENT ? rename_over(name) : errno;
}

int cli_temporary_create(int directory, mode_t mode, int *fd)
{
    hidden_directory = directory;
#ifdef HAVE_O_TMPFILE
    /* A nameless file can be given a name only through /proc. */
    if (access("/proc/self/fd", X_OK) == 0) {
        *fd = openat(directory, ".", O_WRONLY | O_TMPFILE | O_CLOEXEC, mode);
        if (*fd >= 0)
            return 0;
    }
#endif
    return create_hidden(mode, fd);
}

int cli_temporary_publish(int fd, const char *name, bool replace)
{
    int error = has_hidden_name ? 0 : link_hidden(fd);
    if (close(fd) != 0 && error == 0)
        error = errno;
    if (error == 0)
        error = replace ? rename_over(name) : rename_unless_taken(name);
    if (error == EBUSY && has_hidden_name)
        return error;
    if (error != 0)
        cli_temporary_remove();
    has_hidden_name = false;
    return error;
}

const char *cli_temporary_name(void)
{
    return hidden_name;
}

void cli_temporary_keep(void)
{
    has_hidden_name = false;
}

void cli_temporary_discard(int fd)
{
    close(fd);
    cli_temporary_remove();
}
