#include "cli/huftar/create/old_members.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/message.h"

enum { NO_SIZE = -1 };

struct old_member {
    const char *name;
    size_t name_length; /* without the slash that a tar puts after a directory */
    time_t seconds;
    long nanoseconds;
    int64_t size;
};

/* The result borrows the entry's name. */
static struct old_member describe(struct archive_entry *entry)
{
    const char *name = archive_entry_pathname(entry);
    size_t length = strlen(name);
    while (length > 1 && name[length - 1] == '/')
        length--;
    const bool has_size =
        archive_entry_filetype(entry) == AE_IFREG && !archive_entry_hardlink(entry);
    return (struct old_member){name, length, archive_entry_mtime(entry),
                               archive_entry_mtime_nsec(entry),
                               has_size ? archive_entry_size(entry) : NO_SIZE};
}

static int compare_names(const void *first, const void *second)
{
    const struct old_member *a = first;
    const struct old_member *b = second;
    if (a->name_length != b->name_length)
        return a->name_length < b->name_length ? -1 : 1;
    return memcmp(a->name, b->name, a->name_length);
}

bool old_members_add(struct old_members *members, struct archive_entry *entry)
{
    const struct old_member described = describe(entry);
    struct old_member *member = malloc(sizeof *member + described.name_length);
    if (!member)
        return cli_memory_error();
    *member = described;
    member->name = memcpy(member + 1, described.name, described.name_length);

    struct old_member **node = tsearch(member, &members->tree, compare_names);
    if (!node) {
        free(member);
        return cli_memory_error();
    }
    if (*node != member)
        free(*node);
    *node = member;
    return true;
}

/* Most tar headers have whole seconds. Comparing those with a file's exact time would add every
 * file again, so within the same second a change shows only in the size. */
bool old_members_cover(const struct old_members *members, struct archive_entry *entry)
{
    const struct old_member file = describe(entry);
    struct old_member *const *node = tfind(&file, &members->tree, compare_names);
    if (!node)
        return false;
    const struct old_member *member = *node;
    if (file.seconds != member->seconds)
        return file.seconds < member->seconds;
    if (file.size != NO_SIZE && member->size != NO_SIZE && file.size != member->size)
        return false;
    return member->nanoseconds == 0 || file.nanoseconds <= member->nanoseconds;
}

void old_members_free(struct old_members *members)
{
    tdestroy(members->tree, free);
}
