/* Walking the files under a path, with libarchive's archive_read_disk. */
#ifndef HUFTAR_TREE_H
#define HUFTAR_TREE_H

#include <archive_entry.h>

#include "cli/huftar/command.h"

struct tree {
    const struct command *command;
    struct archive *disk;
    struct archive_entry *entry;
    bool sizes_only; /* gathers no attributes, and reports nothing */
    bool failed;
};

/* Close the tree even after a failure. */
bool tree_open(struct tree *tree, const struct command *command, bool sizes_only);
void tree_close(struct tree *tree);

/* Returns false, silently, to end the walk. The entry's source path says where the file is. */
typedef bool tree_visit_fn(void *context, struct archive_entry *entry);
/* Visits what the command's patterns and times let through. A file that cannot be examined is
 * reported and sets `failed`. Returns false if the walk did not reach its end. */
bool tree_walk(struct tree *tree, const char *path, tree_visit_fn *visit, void *context);

#endif
