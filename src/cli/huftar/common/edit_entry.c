#include "cli/huftar/common/edit_entry.h"

#include <stdlib.h>
#include <string.h>

#include "cli/common/message.h"
#include "cli/huftar/common/mode_change.h"
#include "cli/huftar/common/substitution.h"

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

/* A name on its way through the options. */
struct edited_name {
    const char *text;  /* NULL if nothing is left */
    char *substituted; /* owns the text, if -s has changed it */
};

static bool edit_name(const struct command *command, const char *name, enum name_kind kind,
                      bool may_print, struct edited_name *edited)
{
    if (!substitution_apply(command, name, kind, may_print, &edited->substituted))
        return false;
    if (edited->substituted)
        name = edited->substituted;
    edited->text = *name ? strip_components(name, command->strip_components) : NULL;
    return true;
}

static const char *final_text(const struct command *command, const struct edited_name *edited)
{
    return command->absolute_paths ? edited->text : strip_root(edited->text);
}

static bool edit_symlink(const struct command *command, struct archive_entry *entry)
{
    const char *target = archive_entry_symlink(entry);
    char *new_target = NULL;
    if (target && !substitution_apply(command, target, NAME_SYMLINK_TARGET, true, &new_target))
        return false;
    if (new_target)
        archive_entry_copy_symlink(entry, new_target);
    free(new_target);
    return true;
}

enum edit_result edit_entry_names(const struct command *command, struct archive_entry *entry)
{
    const char *name = archive_entry_pathname(entry);
    const char *target = archive_entry_hardlink(entry);
    struct edited_name new_name = {0};
    struct edited_name new_target = {0};

    enum edit_result result = EDIT_FAILED;
    if (edit_name(command, name, NAME_OF_MEMBER, true, &new_name) &&
        (!target || edit_name(command, target, NAME_HARD_LINK_TARGET, true, &new_target)))
        result = new_name.text && (!target || new_target.text) ? EDIT_KEPT : EDIT_DROPPED;

    /* libarchive allows the new name to be the tail of the old one. */
    if (result == EDIT_KEPT) {
        if (final_text(command, &new_name) != name)
            archive_entry_copy_pathname(entry, final_text(command, &new_name));
        if (target && final_text(command, &new_target) != target)
            archive_entry_copy_hardlink(entry, final_text(command, &new_target));
        if (!edit_symlink(command, entry))
            result = EDIT_FAILED;
    }
    free(new_name.substituted);
    free(new_target.substituted);
    return result;
}

enum edit_result edit_entry_try_name(const struct command *command, const char *name)
{
    struct edited_name edited;
    if (!edit_name(command, name, NAME_OF_MEMBER, false, &edited))
        return EDIT_FAILED;
    const enum edit_result result = edited.text ? EDIT_KEPT : EDIT_DROPPED;
    free(edited.substituted);
    return result;
}

void edit_entry_mode_and_times(const struct command *command, struct archive_entry *entry)
{
    mode_t mode = archive_entry_mode(entry);
    if (command->mode_change && mode_change_apply(command->mode_change, command->umask, &mode))
        archive_entry_set_mode(entry, mode);

    if (!command->has_mtime)
        return;
    if (!command->clamps_mtime || archive_entry_mtime(entry) >= command->mtime)
        archive_entry_set_mtime(entry, command->mtime, 0);
    archive_entry_unset_atime(entry);
    archive_entry_unset_ctime(entry);
    archive_entry_unset_birthtime(entry);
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
