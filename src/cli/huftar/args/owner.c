#include "cli/huftar/args/owner.h"

#include <grp.h>
#include <pwd.h>
#include <string.h>

#include "cli/common/arguments.h"
#include "cli/common/program.h"

int owner_set_id(struct owner *owner, const char *option, const char *text)
{
    uint64_t id = 0;
    owner->has_id = cli_option_number(option, text, 0, UINT32_MAX - 1, &id);
    owner->id = (int64_t)id;
    return owner->has_id ? CLI_EXIT_OK : CLI_EXIT_USAGE;
}

/* As in GNU tar, a name that this system does not know leaves each file its own id. */
static void look_up_id(struct owner *owner, const char *name, bool is_user)
{
    const struct passwd *user = is_user ? getpwnam(name) : NULL;
    const struct group *group = is_user ? NULL : getgrnam(name);
    owner->has_id = user || group;
    if (owner->has_id)
        owner->id = user ? user->pw_uid : group->gr_gid;
}

int owner_set(struct command *command, struct owner *owner, const char *text)
{
    const bool is_user = owner == &command->user;
    const char *option = is_user ? "--owner" : "--group";
    const char *digits = text + (*text == '+');
    if (digits[strspn(digits, "0123456789")] == '\0')
        return owner_set_id(owner, option, digits);

    char *name = command_copy_text(command, text);
    if (!name)
        return CLI_EXIT_FAILURE;
    char *colon = strchr(name, ':');
    if (colon)
        *colon = '\0';
    if (*name != '\0' && !command->numeric_owner)
        owner->name = name;
    if (colon)
        return owner_set_id(owner, option, colon + 1);
    look_up_id(owner, name, is_user);
    return CLI_EXIT_OK;
}
