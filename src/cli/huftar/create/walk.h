/* Walking the files under a path, with libarchive's archive_read_disk. */
#ifndef HUFTAR_CREATE_WALK_H
#define HUFTAR_CREATE_WALK_H

#include <archive_entry.h>

#include "cli/huftar/command.h"

struct walk {
    const struct command *command;
    struct archive *disk;
    struct archive_entry *entry;
    bool sizes_only;     /* gathers no attributes, and reports nothing */
    bool leaves_descent; /* to the caller, who sets this and then reads the next field */
    bool wants_descent;
    bool failed;
    bool abandoned; /* -w got no answer */
};

/* Close the tree even after a failure. */
bool walk_open(struct walk *walk, const struct command *command, bool sizes_only);
void walk_close(struct walk *walk);

/* Returns false, silently, to end the walk. The entry's source path says where the file is. */
typedef bool walk_visit_fn(void *context, struct archive_entry *entry);
/* Visits what the command's patterns and times let through. A file that cannot be examined is
 * reported and sets `failed`. Returns false if the walk did not reach its end. */
bool walk_path(struct walk *walk, const char *path, walk_visit_fn *visit, void *context);
/* Says how the next walk_path() treats symbolic links. At first that is as the command says. */
void walk_set_follow(struct walk *walk, enum follow follow);

#endif
