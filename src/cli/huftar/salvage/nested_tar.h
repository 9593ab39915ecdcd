/* Protecting the archive's own members from those of a nested tar. If the header of a tar stored in
 * the archive is lost, its members may be taken for the archive's. Such a tar is often an older
 * copy of the same files, and must not overwrite them. */
#ifndef HUFTAR_SALVAGE_NESTED_TAR_H
#define HUFTAR_SALVAGE_NESTED_TAR_H

#include <archive_entry.h>

#include "cli/huftar/common/name_set.h"

struct nested_tar_guard {
    bool enabled;                /* off if no member is in doubt, to save the memory */
    bool may_be_nested;          /* about the members now being read */
    struct name_set outer_names; /* of members that are surely the archive's own */
    bool failed;
};

/* Takes each member in turn, and returns whether it may be unpacked. */
bool nested_tar_guard_admit(struct nested_tar_guard *guard, struct archive_entry *entry);

#endif
