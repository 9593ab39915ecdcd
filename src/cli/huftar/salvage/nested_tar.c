#include "cli/huftar/salvage/nested_tar.h"

#include "cli/common/message.h"
#include "cli/huftar/common/paths.h"

bool nested_tar_guard_admit(struct nested_tar_guard *guard, struct archive_entry *entry)
{
    const char *name = archive_entry_pathname(entry);
    if (!guard->enabled)
        return true;
    if (!guard->may_be_nested) {
        guard->failed |= !name_set_add(&guard->outer_names, path_skip_dot_and_root(name));
        return true;
    }
    /* If memory ran out, the set lacks names, so no doubtful member is safe to unpack. */
    if (!guard->failed && !name_set_has(&guard->outer_names, path_skip_dot_and_root(name)))
        return true;
    return cli_error("%s: left out, as it may be a stored tar's copy of an earlier member", name);
}
