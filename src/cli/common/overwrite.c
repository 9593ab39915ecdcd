#include "cli/common/overwrite.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "cli/common/io.h"

struct attributes {
    bool is_locked; /* immutable or append-only, which binds root too */
    bool is_mount_point;
};

/* Where the system cannot tell, the rename finds out. */
static struct attributes attributes_of(int directory, const char *name)
{
    struct attributes attributes = {0};
#ifdef HAVE_STATX
    struct statx status;
    if (statx(directory, name, AT_SYMLINK_NOFOLLOW, 0, &status) == 0) {
        attributes.is_locked = status.stx_attributes & (STATX_ATTR_IMMUTABLE | STATX_ATTR_APPEND);
        attributes.is_mount_point = status.stx_attributes & STATX_ATTR_MOUNT_ROOT;
    }
#else
    (void)directory;
    (void)name;
#endif
    return attributes;
}

/* Such a file may be writable, but anyone could have put it there to receive our data. */
static bool is_protected_by_sticky_bit(int directory, const struct stat *target)
{
    const uid_t user = geteuid();
    struct stat status;
    return user != 0 && user != target->st_uid && fstat(directory, &status) == 0 &&
           (status.st_mode & S_ISVTX) && user != status.st_uid;
}

const char *cli_replacement_obstacle(int directory, const char *name, const struct stat *target)
{
    if (attributes_of(directory, ".").is_locked)
        return "its directory is immutable or append-only";
    if (!target)
        return NULL;

    const struct attributes attributes = attributes_of(directory, name);
    if (attributes.is_locked)
        return "it is immutable or append-only";
    if (attributes.is_mount_point)
        return faccessat(directory, name, W_OK, AT_EACCESS) != 0
                   ? "it is a mount point, and is not writable"
                   : NULL;
    if (is_protected_by_sticky_bit(directory, target))
        return "it belongs to another user, in a sticky directory";
    return NULL;
}

/* Returns 0 or an errno value. */
static int allocate(int fd, off_t old_size, off_t size)
{
#ifdef HAVE_POSIX_FALLOCATE
    (void)old_size;
    return posix_fallocate(fd, 0, size);
#else
    /* This claims the space that the file grows by, but not that of any holes in it. */
    static const char zeros[4096];
    for (off_t at = old_size; at < size;) {
        const size_t step = size - at < (off_t)sizeof zeros ? (size_t)(size - at) : sizeof zeros;
        const ssize_t count = pwrite(fd, zeros, step, at);
        if (count <= 0)
            return count < 0 ? errno : ENOSPC;
        at += count;
    }
    return 0;
#endif
}

/* Only a lack of space counts: not every file system can reserve it. */
static int reserve_space(int fd, off_t size)
{
    struct stat old;
    if (fstat(fd, &old) != 0)
        return errno;
    const int error = allocate(fd, old.st_size, size);
    if (error != ENOSPC && error != EDQUOT && error != EFBIG)
        return 0;
    return ftruncate(fd, old.st_size) == 0 ? error : errno;
}

static int copy_content(int to, int from)
{
    static char buffer[128 * 1024];
    struct cli_source source;
    struct cli_sink sink;

    cli_sink_init(&sink, to);
    int error = cli_source_init(&source, from);
    if (error == 0)
        error = reserve_space(to, source.status.st_size);
    for (size_t size = 1; error == 0 && size > 0;) {
        error = cli_source_read(&source, buffer, sizeof buffer, &size);
        if (error == 0)
            error = cli_sink_write(&sink, buffer, size);
    }
    if (error == 0 && (ftruncate(to, (off_t)sink.size) != 0 || fsync(to) != 0))
        error = errno;
    return error;
}

int cli_overwrite(int to, int from)
{
    sigset_t all;
    sigset_t before;

    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    const int error = copy_content(to, from);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}
