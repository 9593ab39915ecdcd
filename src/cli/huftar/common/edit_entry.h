/* What the options change in a member's header, on its way into or out of an archive. */
#ifndef HUFTAR_COMMON_EDIT_ENTRY_H
#define HUFTAR_COMMON_EDIT_ENTRY_H

#include <archive_entry.h>

#include "cli/huftar/command.h"

/* Applies --strip-components, and without -P takes off leading slashes, in the member's name and
 * in the target of a hard link. Returns false, silently, if nothing is left of the member. */
bool edit_entry_names(const struct command *command, struct archive_entry *entry);
/* Whether --strip-components leaves anything of a name. */
bool edit_entry_keeps_name(const struct command *command, const char *name);
/* Applies --uid, --gid, --uname, --gname and --numeric-owner. An id given alone takes its name
 * from `disk`, or has none if that is NULL. */
void edit_entry_owner(const struct command *command, struct archive_entry *entry,
                      struct archive *disk);

#endif
