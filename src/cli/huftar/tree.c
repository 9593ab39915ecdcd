#include "cli/huftar/tree.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/huftar/cause.h"
#include "cli/huftar/paths.h"

enum {
    NO_ATTRIBUTES =
        ARCHIVE_READDISK_NO_XATTR | ARCHIVE_READDISK_NO_ACL | ARCHIVE_READDISK_NO_FFLAGS,
    DISK_BLOCK_SIZE = 4096
};

/* libarchive can enter a folder that may be read but not searched, and never gets out again. */
static bool is_barred(const char *path)
{
    const int folder = path_reach(&path);
    const bool barred = faccessat(folder, path, X_OK, AT_EACCESS) != 0 && errno == EACCES;
    path_release(folder);
    return barred;
}

static void descend(struct tree *tree, struct archive_entry *entry)
{
    if (tree->command->no_recursion || !archive_read_disk_can_descend(tree->disk))
        return;
    const char *path = archive_entry_pathname(entry);
    if (!path || !is_barred(path)) {
        archive_read_disk_descend(tree->disk);
        return;
    }
    tree->failed = true;
    if (!tree->sizes_only)
        cli_system_error(EACCES, "%s: cannot enter this folder", path);
}

/* A folder that is too old may hold newer files. One excluded by name cannot be descended. */
static void on_excluded(struct archive *disk, void *context, struct archive_entry *entry)
{
    (void)disk;
    descend(context, entry);
}

/* Runs before libarchive gathers a file's attributes. Its search for holes flushes the file to
 * disk, and a file of one block has none worth keeping. */
static int on_included(struct archive *disk, void *context, struct archive_entry *entry)
{
    struct tree *tree = context;
    int flags = tree->command->disk_flags | (tree->sizes_only ? NO_ATTRIBUTES : 0);
    if (tree->sizes_only || archive_entry_size(entry) <= DISK_BLOCK_SIZE)
        flags |= ARCHIVE_READDISK_NO_SPARSE;
    archive_read_disk_set_behavior(disk, flags);
    descend(tree, entry);
    return 1;
}

bool tree_open(struct tree *tree, const struct command *command, bool sizes_only)
{
    *tree = (struct tree){.command = command,
                          .disk = archive_read_disk_new(),
                          .entry = archive_entry_new(),
                          .sizes_only = sizes_only};
    if (!tree->disk || !tree->entry)
        return cli_memory_error();

    if (command->follow == FOLLOW_ALL_LINKS)
        archive_read_disk_set_symlink_logical(tree->disk);
    else if (command->follow == FOLLOW_NAMED_LINKS)
        archive_read_disk_set_symlink_hybrid(tree->disk);
    archive_read_disk_set_behavior(tree->disk, command->disk_flags);
    archive_read_disk_set_matching(tree->disk, command->matching, on_excluded, tree);
    archive_read_disk_set_metadata_filter_callback(tree->disk, on_included, tree);
    return sizes_only || archive_read_disk_set_standard_lookup(tree->disk) == ARCHIVE_OK ||
           cli_memory_error();
}

void tree_close(struct tree *tree)
{
    archive_entry_free(tree->entry);
    archive_read_free(tree->disk);
}

static void report(struct tree *tree, const char *path)
{
    const char *name = archive_entry_pathname(tree->entry);
    tree->failed = true;
    if (!tree->sizes_only)
        report_cause(tree->disk, name ? name : path);
}

/* A lack of memory is not the file's fault, and no reason to make an archive without it. */
static bool is_fatal(const struct tree *tree, int status)
{
    return status == ARCHIVE_FATAL || (status != ARCHIVE_OK && archive_errno(tree->disk) == ENOMEM);
}

bool tree_walk(struct tree *tree, const char *path, tree_visit_fn *visit, void *context)
{
    archive_entry_clear(tree->entry);
    if (archive_read_disk_open(tree->disk, path) != ARCHIVE_OK) {
        report(tree, path);
        return false;
    }

    int status;
    while ((status = archive_read_next_header2(tree->disk, tree->entry)) != ARCHIVE_EOF) {
        if (status != ARCHIVE_OK)
            report(tree, path);
        if (is_fatal(tree, status) || (status >= ARCHIVE_WARN && !visit(context, tree->entry)))
            break;
        archive_entry_clear(tree->entry);
    }
    archive_read_close(tree->disk);
    return status == ARCHIVE_EOF;
}
