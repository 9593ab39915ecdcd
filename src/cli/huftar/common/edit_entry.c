#include "cli/huftar/common/edit_entry.h"

#include <string.h>

#include "cli/common/message.h"

/* NULL if the path has no more parts than that. */
static const char *strip_components(const char *path, uint64_t count)
{
    if (count == 0)
        return path;
    for (; count > 0; count--) {
        path = strchr(path, '/');
        if (!path)
            return NULL;
        path++;
    }
    path += strspn(path, "/");
    return *path ? path : NULL;
}

static const char *strip_root(const char *path)
{
    static bool warned;
    if (*path != '/')
        return path;
    if (!warned)
        cli_warning("Removing leading '/' from member names");
    warned = true;

    while (*path == '/')
        path += strncmp(path, "/../", 4) == 0 ? 3 : 1;
    return *path ? path : ".";
}

static const char *edited(const struct command *command, const char *path)
{
    path = strip_components(path, command->strip_components);
    return path && !command->absolute_paths ? strip_root(path) : path;
}

/* libarchive allows the new name to be the tail of the old one. */
bool edit_entry_names(const struct command *command, struct archive_entry *entry)
{
    const char *name = archive_entry_pathname(entry);
    const char *target = archive_entry_hardlink(entry);
    const char *new_name = edited(command, name);
    const char *new_target = target ? edited(command, target) : NULL;
    if (!new_name || (target && !new_target))
        return false;

    if (new_name != name)
        archive_entry_copy_pathname(entry, new_name);
    if (new_target != target)
        archive_entry_copy_hardlink(entry, new_target);
    return true;
}

bool edit_entry_keeps_name(const struct command *command, const char *name)
{
    return strip_components(name, command->strip_components) != NULL;
}

void edit_entry_owner(const struct command *command, struct archive_entry *entry,
                      struct archive *disk)
{
    const struct owner *user = &command->user;
    const struct owner *group = &command->group;
    if (user->has_id) {
        archive_entry_set_uid(entry, user->id);
        archive_entry_copy_uname(entry, disk ? archive_read_disk_uname(disk, user->id) : NULL);
    }
    if (group->has_id) {
        archive_entry_set_gid(entry, group->id);
        archive_entry_copy_gname(entry, disk ? archive_read_disk_gname(disk, group->id) : NULL);
    }
    if (user->name)
        archive_entry_copy_uname(entry, user->name);
    if (group->name)
        archive_entry_copy_gname(entry, group->name);
}
