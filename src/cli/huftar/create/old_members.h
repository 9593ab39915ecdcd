/* What -u remembers of the members that an archive has already. */
#ifndef HUFTAR_CREATE_OLD_MEMBERS_H
#define HUFTAR_CREATE_OLD_MEMBERS_H

#include <archive_entry.h>
#include <stdbool.h>

/* All zeros is the empty set. */
struct old_members {
    void *tree;
};

/* A member replaces an earlier one of its name, as it would on extraction. */
bool old_members_add(struct old_members *members, struct archive_entry *entry);
/* Whether a member of this name is at least as new as `entry`. */
bool old_members_cover(const struct old_members *members, struct archive_entry *entry);
void old_members_free(struct old_members *members);

#endif
