#include "cli/huftar/create/walk.h"

#include <errno.h>

#include "cli/common/message.h"
#include "cli/huftar/common/archive_error.h"
#include "cli/huftar/common/paths.h"
#include "cli/huftar/common/prompt.h"

enum {
    NO_ATTRIBUTES =
        ARCHIVE_READDISK_NO_XATTR | ARCHIVE_READDISK_NO_ACL | ARCHIVE_READDISK_NO_FFLAGS,
    DISK_BLOCK_SIZE = 4096
};

/* libarchive can enter a directory that may be read but not searched, and never gets out again. */
static void descend(struct walk *walk, struct archive_entry *entry)
{
    if (walk->command->no_recursion || !archive_read_disk_can_descend(walk->disk))
        return;
    const char *path = archive_entry_pathname(entry);
    if (!path || !path_is_unsearchable(path)) {
        if (walk->leaves_descent)
            walk->wants_descent = true;
        else
            archive_read_disk_descend(walk->disk);
        return;
    }
    walk->failed = true;
    if (!walk->sizes_only)
        cli_system_error(EACCES, "%s: cannot enter this directory", path);
}

/* A directory that is excluded as too old may hold newer files. libarchive does not let us descend
 * into one that is excluded by name. */
static void on_excluded(struct archive *disk, void *context, struct archive_entry *entry)
{
    (void)disk;
    descend(context, entry);
}

/* Runs before libarchive gathers a file's attributes. Its search for holes flushes the file to
 * disk, and a file of one block has no hole worth keeping. */
static int on_included(struct archive *disk, void *context, struct archive_entry *entry)
{
    struct walk *walk = context;
    const enum answer answer =
        walk->sizes_only ? ANSWER_YES
                         : prompt_confirm(walk->command, "add", archive_entry_pathname(entry));
    walk->abandoned = answer == ANSWER_NONE;
    if (answer != ANSWER_YES)
        return walk->abandoned; /* only an included file returns control to walk_path() */

    int flags = walk->command->disk_flags | (walk->sizes_only ? NO_ATTRIBUTES : 0);
    if (walk->sizes_only || archive_entry_size(entry) <= DISK_BLOCK_SIZE)
        flags |= ARCHIVE_READDISK_NO_SPARSE;
    archive_read_disk_set_behavior(disk, flags);
    descend(walk, entry);
    return 1;
}

void walk_set_follow(struct walk *walk, enum follow follow)
{
    if (follow == FOLLOW_ALL_LINKS)
        archive_read_disk_set_symlink_logical(walk->disk);
    else if (follow == FOLLOW_NAMED_LINKS)
        archive_read_disk_set_symlink_hybrid(walk->disk);
    else
        archive_read_disk_set_symlink_physical(walk->disk);
}

bool walk_open(struct walk *walk, const struct command *command, bool sizes_only)
{
    *walk = (struct walk){.command = command,
                          .disk = archive_read_disk_new(),
                          .entry = archive_entry_new(),
                          .sizes_only = sizes_only};
    if (!walk->disk || !walk->entry)
        return cli_memory_error();

    walk_set_follow(walk, command->follow);
    archive_read_disk_set_behavior(walk->disk, command->disk_flags);
    archive_read_disk_set_matching(walk->disk, command->matching, on_excluded, walk);
    archive_read_disk_set_metadata_filter_callback(walk->disk, on_included, walk);
    return sizes_only || archive_read_disk_set_standard_lookup(walk->disk) == ARCHIVE_OK ||
           cli_memory_error();
}

void walk_close(struct walk *walk)
{
    archive_entry_free(walk->entry);
    archive_read_free(walk->disk);
}

static void report(struct walk *walk, const char *path)
{
    const char *name = archive_entry_pathname(walk->entry);
    walk->failed = true;
    if (!walk->sizes_only)
        report_archive_error(walk->disk, name ? name : path);
}

/* A lack of memory is not the file's fault, and no reason to make an archive without it. */
static bool is_fatal(const struct walk *walk, int status)
{
    return status == ARCHIVE_FATAL || (status != ARCHIVE_OK && archive_errno(walk->disk) == ENOMEM);
}

bool walk_path(struct walk *walk, const char *path, walk_visit_fn *visit, void *context)
{
    archive_entry_clear(walk->entry);
    if (archive_read_disk_open(walk->disk, path) != ARCHIVE_OK) {
        report(walk, path);
        return false;
    }

    int status;
    while ((status = archive_read_next_header2(walk->disk, walk->entry)) != ARCHIVE_EOF &&
           !walk->abandoned) {
        if (status != ARCHIVE_OK)
            report(walk, path);
        if (is_fatal(walk, status) || (status >= ARCHIVE_WARN && !visit(context, walk->entry)))
            break;
        archive_entry_clear(walk->entry);
    }
    archive_read_close(walk->disk);
    return status == ARCHIVE_EOF;
}
