/* What the options change in a member's header, on its way into or out of an archive. */
#ifndef HUFTAR_COMMON_EDIT_ENTRY_H
#define HUFTAR_COMMON_EDIT_ENTRY_H

#include <archive_entry.h>

#include "cli/huftar/command.h"

enum edit_result {
    EDIT_KEPT,
    EDIT_DROPPED, /* nothing is left of a name; the entry is unchanged, and nothing is reported */
    EDIT_FAILED
};

/* Applies -s and --strip-components, and without -P takes off leading slashes, in the member's name
 * and in the target of a hard link. Only -s applies to the target of a symbolic link. */
enum edit_result edit_entry_names(const struct command *command, struct archive_entry *entry);
/* What that would do with a member of this name. */
enum edit_result edit_entry_try_name(const struct command *command, const char *name);
/* Applies --mode, --mtime and --clamp-mtime. With --mtime, the other times are left out. */
void edit_entry_mode_and_times(const struct command *command, struct archive_entry *entry);
/* Applies the options for the owner and the group. An id given alone takes its name
 * from `disk`, or has none if that is NULL. */
void edit_entry_owner(const struct command *command, struct archive_entry *entry,
                      struct archive *disk);

#endif
