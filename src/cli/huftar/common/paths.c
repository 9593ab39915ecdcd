#include "cli/huftar/common/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/directory.h"
#include "cli/common/message.h"
#include "cli/common/text.h"

static bool left_working_directory;

size_t path_directory_length(const char *path)
{
    return (size_t)(cli_base_name(path) - path);
}

const char *path_skip_dot_and_root(const char *path)
{
    while (*path == '/' || strncmp(path, "./", 2) == 0)
        path++;
    return path;
}

char *path_join(const char *directory, const char *name)
{
    size_t length = strlen(directory);
    while (length > 0 && directory[length - 1] == '/')
        length--;
    const size_t size = length + sizeof "/" + strlen(name);
    char *path = malloc(size);
    if (path)
        snprintf(path, size, "%.*s%s%s", (int)length, directory, *directory ? "/" : "", name);
    else
        cli_memory_error();
    return path;
}

/* The path may be longer than PATH_MAX. Returns NULL with errno set on failure. */
static char *working_directory(void)
{
    for (size_t size = PATH_MAX;; size *= 2) {
        char *path = malloc(size);
        if (!path || getcwd(path, size))
            return path;
        const int error = errno;
        free(path);
        errno = error;
        if (error != ERANGE)
            return NULL;
    }
}

char *path_make_absolute(const char *path)
{
    char *directory = *path == '/' ? strdup("") : working_directory();
    char *absolute = NULL;
    if (!directory || asprintf(&absolute, "%s/%s", directory, path) < 0) {
        cli_system_error(errno, "%s: cannot find the full path", path);
        absolute = NULL;
    }
    free(directory);
    return absolute;
}

void path_leave_unsearchable_directory(void)
{
    if (path_is_unsearchable(".") && chdir("/") == 0)
        left_working_directory = true;
}

bool path_is_reachable(const char *path)
{
    return *path == '/' || !left_working_directory ||
           cli_system_error(EACCES, "%s: cannot search the working directory", path);
}

bool path_enter_directory(const char *path)
{
    if (!path_is_reachable(path))
        return false;
    if (chdir(path) != 0)
        return cli_system_error(errno, "%s: cannot change to this directory", path);
    left_working_directory = false;
    return true;
}

bool path_is_unsearchable(const char *path)
{
    const int directory = path_reach(&path);
    const bool denied = faccessat(directory, path, X_OK, AT_EACCESS) != 0 && errno == EACCES;
    path_release(directory);
    return denied;
}

bool path_follow_dangling(const char *link, char target[PATH_MAX])
{
    enum { LINKS_MAX = 40 }; /* as in Linux */

    snprintf(target, PATH_MAX, "%s", link);
    for (int links = 0; links <= LINKS_MAX; links++) {
        char text[PATH_MAX];
        const ssize_t size = readlink(target, text, sizeof text);
        if (size <= 0)
            return errno == ENOENT;
        const size_t kept = text[0] == '/' ? 0 : path_directory_length(target);
        if (kept + (size_t)size >= PATH_MAX)
            return false;
        *(char *)mempcpy(target + kept, text, (size_t)size) = '\0';
    }
    return false;
}

int path_reach(const char **path)
{
    /* Leaves room to put another file's name in place of the last part. */
    enum { STEP = PATH_MAX - NAME_MAX - 1 };

    int directory = AT_FDCWD;
    while (directory != -1 && strnlen(*path, STEP) == STEP) {
        const char *slash = memrchr(*path, '/', STEP);
        if (!slash)
            break;
        char start[STEP + 1];
        *(char *)mempcpy(start, *path, (size_t)(slash - *path) + 1) = '\0';
        const int next = cli_open_directory(directory, start);
        path_release(directory);
        directory = next;
        *path = slash + strspn(slash, "/");
    }
    return directory;
}

void path_release(int directory)
{
    const int saved = errno;
    if (directory >= 0)
        close(directory);
    errno = saved;
}

int path_open(const char *path, int flags)
{
    const int directory = path_reach(&path);
    const int fd =
        directory != -1 ? openat(directory, path, flags | O_NONBLOCK | O_NOCTTY | O_CLOEXEC) : -1;
    path_release(directory);
    return fd;
}
