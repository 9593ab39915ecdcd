#include "cli/common/walk.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/message.h"

struct walk {
    cli_visit_fn *visit;
    void *context;
    bool quiet;
    enum cli_visit_result worst;
    char path[PATH_MAX + NAME_MAX + 2]; /* any directory that can be listed, and a name in it */
};

static void record(struct walk *walk, enum cli_visit_result result)
{
    if (result > walk->worst)
        walk->worst = result;
}

static void fail(struct walk *walk, const char *path)
{
    if (!walk->quiet)
        cli_system_error(errno, "%s", path);
    record(walk, CLI_VISIT_FAILED);
}

static int is_child(const struct dirent *entry)
{
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

static int compare_names(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static void walk_directory(struct walk *walk);

static void walk_child(struct walk *walk, const char *name)
{
    struct stat status;
    const size_t length = strlen(walk->path);

    snprintf(walk->path + length, sizeof walk->path - length, "%s%s",
             walk->path[length - 1] == '/' ? "" : "/", name);
    if (lstat(walk->path, &status) != 0)
        fail(walk, walk->path);
    else if (S_ISDIR(status.st_mode))
        walk_directory(walk);
    else if (S_ISREG(status.st_mode))
        record(walk, walk->visit(walk->context, walk->path, &status));
    walk->path[length] = '\0';
}

static void walk_directory(struct walk *walk)
{
    struct dirent **children;
    const int count = scandir(walk->path, &children, is_child, compare_names);
    if (count < 0) {
        fail(walk, walk->path);
        return;
    }
    for (int i = 0; i < count; i++) {
        if (walk->worst != CLI_VISIT_STOP)
            walk_child(walk, children[i]->d_name);
        free(children[i]);
    }
    free(children);
}

static bool walk_root(struct walk *walk, const char *path)
{
    struct stat status;

    if (stat(path, &status) != 0) {
        fail(walk, path);
    } else if (S_ISDIR(status.st_mode)) {
        snprintf(walk->path, sizeof walk->path, "%s", path);
        walk_directory(walk);
    } else {
        record(walk, walk->visit(walk->context, path, &status));
    }
    return walk->worst == CLI_VISIT_OK;
}

bool cli_walk(const char *path, cli_visit_fn *visit, void *context)
{
    return walk_root(&(struct walk){.visit = visit, .context = context}, path);
}

bool cli_walk_quietly(const char *path, cli_visit_fn *visit, void *context)
{
    return walk_root(&(struct walk){.visit = visit, .context = context, .quiet = true}, path);
}
