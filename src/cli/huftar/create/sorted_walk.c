#include "cli/huftar/create/sorted_walk.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/io.h"
#include "cli/common/message.h"
#include "cli/huftar/common/paths.h"

/* A directory that has been entered and not yet left. */
struct level {
    struct level *parent;
    char *path;
    struct stat status;
    struct dirent **files;
    int count;
    int next;
};

struct sorted_walk {
    struct walk *walk;
    walk_visit_fn *visit;
    void *context;
    struct level *deepest;
};

static int is_real_name(const struct dirent *file)
{
    return strcmp(file->d_name, ".") != 0 && strcmp(file->d_name, "..") != 0;
}

/* Not alphasort(), whose order depends on the locale. */
static int compare_names(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

/* Returns 0 or an errno value. */
static int list_files(const struct sorted_walk *sorted, struct level *level)
{
    if (stat(level->path, &level->status) != 0)
        return errno;
    if ((sorted->walk->command->disk_flags & ARCHIVE_READDISK_NO_TRAVERSE_MOUNTS) &&
        level->parent && level->parent->status.st_dev != level->status.st_dev)
        return 0;
    level->count = scandir(level->path, &level->files, is_real_name, compare_names);
    return level->count < 0 ? errno : 0;
}

/* A directory that cannot be read is reported, and counts as empty. */
static bool enter(struct sorted_walk *sorted, const char *path)
{
    const size_t size = strlen(path) + 1;
    struct level *level = malloc(sizeof *level + size);
    if (!level)
        return cli_memory_error();
    *level = (struct level){.parent = sorted->deepest, .path = memcpy(level + 1, path, size)};
    sorted->deepest = level;

    const int error = list_files(sorted, level);
    if (error != 0) {
        sorted->walk->failed = true;
        cli_system_error(error, "%s: cannot read this directory", path);
    }
    return error != ENOMEM;
}

static void leave(struct sorted_walk *sorted)
{
    struct level *level = sorted->deepest;
    sorted->deepest = level->parent;
    for (int i = 0; i < level->count; i++)
        free(level->files[i]);
    free(level->files);
    free(level);
}

/* As in libarchive's own walk, -L does not follow a link to a directory that it is already in. */
static enum follow choose_follow(const struct sorted_walk *sorted, const char *path)
{
    const enum follow follow = sorted->walk->command->follow;
    struct stat target;
    if (!sorted->deepest)
        return follow;
    if (follow != FOLLOW_ALL_LINKS || stat(path, &target) != 0)
        return FOLLOW_NO_LINKS;
    for (const struct level *level = sorted->deepest; level; level = level->parent)
        if (cli_same_file(&level->status, &target))
            return FOLLOW_NO_LINKS;
    return FOLLOW_ALL_LINKS;
}

static bool take(struct sorted_walk *sorted, const char *path)
{
    struct walk *walk = sorted->walk;
    walk_set_follow(walk, choose_follow(sorted, path));
    walk->leaves_descent = true;
    walk->wants_descent = false;
    return walk_path(walk, path, sorted->visit, sorted->context) &&
           (!walk->wants_descent || enter(sorted, path));
}

bool sorted_walk_path(struct walk *walk, const char *path, walk_visit_fn *visit, void *context)
{
    struct sorted_walk sorted = {.walk = walk, .visit = visit, .context = context};
    bool ok = take(&sorted, path);
    while (sorted.deepest) {
        struct level *level = sorted.deepest;
        if (ok && level->next < level->count) {
            char *child = path_join(level->path, level->files[level->next++]->d_name);
            ok = child && take(&sorted, child);
            free(child);
        } else {
            leave(&sorted);
        }
    }
    return ok;
}
