#include "cli/huftar/guesses.h"

#include <string.h>

#include "cli/common/message.h"

/* "a", "./a" and "/a" come out as the same file. */
static const char *plain_name(const char *name)
{
    while (*name == '/' || strncmp(name, "./", 2) == 0)
        name++;
    return name;
}

bool guesses_admit(struct guesses *guesses, struct archive_entry *entry)
{
    const char *name = archive_entry_pathname(entry);
    if (!guesses->guards_names)
        return true;
    if (!guesses->guessing) {
        guesses->failed |= !name_set_add(&guesses->own, plain_name(name));
        return true;
    }
    /* A set that lacks names for want of memory protects nothing. */
    if (!guesses->failed && !name_set_has(&guesses->own, plain_name(name)))
        return true;
    return cli_error("%s: left out, as it may be a stored tar's copy of an earlier member", name);
}
