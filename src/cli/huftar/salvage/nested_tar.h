/* Members that a salvage finds without proof that they are the archive's own. A tar stored in an
 * archive is often an older copy of the same files, which must not take their place. */
#ifndef HUFTAR_SALVAGE_NESTED_TAR_H
#define HUFTAR_SALVAGE_NESTED_TAR_H

#include <archive_entry.h>

#include "cli/huftar/common/name_set.h"

struct nested_tar_guard {
    bool enabled;                /* off where no guess will come, to save the memory */
    bool may_be_nested;          /* about the members now being read */
    struct name_set outer_names; /* the names of the members that were not guessed at */
    bool failed;
};

/* Takes each member in turn, and returns whether it may be unpacked. */
bool nested_tar_guard_admit(struct nested_tar_guard *guard, struct archive_entry *entry);

#endif
