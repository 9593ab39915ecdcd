#include "catalog/location.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* An empty variable counts as unset. */
static const char *environment(const char *name)
{
    const char *value = secure_getenv(name);
    return value && *value ? value : NULL;
}

/* A path that begins with a slash or a dot is also safe from SQLite's special names, such as
 * ":memory:" and "file:...". */
static char *absolute(const char *path, const char *suffix)
{
    char buffer[PATH_MAX];
    const char *directory = "";
    if (path[0] != '/')
        directory = getcwd(buffer, sizeof buffer) ? buffer : ".";
    const char *slash = *directory && strcmp(directory, "/") != 0 ? "/" : "";

    const size_t size = strlen(directory) + strlen(slash) + strlen(path) + strlen(suffix) + 1;
    char *joined = malloc(size);
    if (joined)
        snprintf(joined, size, "%s%s%s%s", directory, slash, path, suffix);
    return joined;
}

static char *under_home(const char *suffix)
{
    const char *home = environment("HOME");
    if (home)
        return absolute(home, suffix);

    /* bsdtar runs its compression program with no environment at all. */
    char buffer[16384];
    struct passwd entry;
    struct passwd *user = NULL;
    if (getpwuid_r(geteuid(), &entry, buffer, sizeof buffer, &user) == ENOMEM)
        return NULL;
    return user && *user->pw_dir ? absolute(user->pw_dir, suffix) : calloc(1, 1);
}

char *hfr_catalog_location(const char *path)
{
    if (!path)
        path = environment("HUFAR_CATALOG");
    if (path)
        return absolute(path, "");

    /* The XDG specification has a relative value ignored. */
    const char *data_home = environment("XDG_DATA_HOME");
    if (data_home && data_home[0] == '/')
        return absolute(data_home, "/hufar/catalog.db");
    return under_home("/.local/share/hufar/catalog.db");
}

static int create_directories_above(const char *path)
{
    char directory[PATH_MAX];
    if (snprintf(directory, sizeof directory, "%s", path) >= (int)sizeof directory)
        return ENAMETOOLONG;
    for (char *slash = strchr(directory + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (access(directory, F_OK) != 0 && mkdir(directory, 0700) != 0 && errno != EEXIST)
            return errno;
        *slash = '/';
    }
    return 0;
}

int hfr_create_private_file(const char *path)
{
    const int failure = create_directories_above(path);
    if (failure != 0)
        return failure;

    /* Closing a descriptor would drop the locks that another thread has just taken on the file.
     * mknod() needs none, but not every file system has it. */
    if (mknod(path, S_IFREG | 0600, 0) == 0 || errno == EEXIST)
        return 0;
    const int fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (fd < 0)
        return errno == EEXIST ? 0 : errno;
    return close(fd) == 0 ? 0 : errno;
}
