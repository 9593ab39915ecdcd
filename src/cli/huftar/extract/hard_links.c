#include "cli/huftar/extract/hard_links.h"

#include <errno.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/huftar/common/edit_entry.h"
#include "cli/huftar/common/matching.h"
#include "cli/huftar/read/browser.h"

struct link_name {
    struct link_name *next;
    char text[];
};

/* The selected names of one file whose first name is not selected. Members are numbered from 1. */
struct link_group {
    const char *target;
    struct link_name *names;
    int64_t first_link;             /* the number of the first selected link */
    int64_t data_member;            /* the number of the target, or 0 until it is found */
    bool closed;                    /* another file has since been stored under the target's name */
    struct link_group *same_target; /* the group before it with this target */
    struct link_group *next;
};

static int compare_targets(const void *a, const void *b)
{
    return strcmp(((const struct link_group *)a)->target, ((const struct link_group *)b)->target);
}

static struct link_group *newest_group(const struct hard_links *links, const char *target)
{
    const struct link_group key = {.target = target};
    struct link_group *const *found = tfind(&key, &links->groups_by_target, compare_targets);
    return found ? *found : NULL;
}

static struct link_group *open_group(const struct hard_links *links, const char *target)
{
    struct link_group *group = newest_group(links, target);
    return group && !group->closed ? group : NULL;
}

/* NULL after a message. */
static struct link_group *add_group(struct hard_links *links, const char *target,
                                    int64_t first_link)
{
    const size_t size = strlen(target) + 1;
    struct link_group *group = malloc(sizeof *group + size);
    if (!group) {
        cli_memory_error();
        return NULL;
    }
    *group = (struct link_group){.target = memcpy(group + 1, target, size),
                                 .first_link = first_link,
                                 .same_target = newest_group(links, target),
                                 .next = links->groups};
    links->groups = group;
    struct link_group **node = tsearch(group, &links->groups_by_target, compare_targets);
    if (!node) {
        cli_memory_error();
        return NULL;
    }
    return *node = group;
}

static bool add_name(struct link_group *group, const char *text)
{
    const size_t size = strlen(text) + 1;
    struct link_name *name = malloc(sizeof *name + size);
    if (!name)
        return cli_memory_error();
    name->next = group->names;
    memcpy(name->text, text, size);
    group->names = name;
    return true;
}

/* ---- Reading the archive again ---- */

/* A link means the last member before it that has the target's name. */
static bool number_targets(struct hard_links *links, struct browser *browser)
{
    const int64_t last_link = links->waiting[links->waiting_count - 1]->first_link;
    for (struct archive_entry *entry; (entry = browser_next(browser));) {
        const int64_t number = browser->reader.member_number;
        if (number >= last_link)
            break;
        if (archive_entry_hardlink(entry))
            continue;
        for (struct link_group *group = newest_group(links, archive_entry_pathname(entry));
             group && number < group->first_link; group = group->same_target)
            group->data_member = number;
    }
    return true;
}

/* Writes the target's `entry` under one of the group's names, and links the others to that. */
static bool write_group(struct hard_links *links, const struct link_group *group,
                        struct reader *reader, struct archive_entry *entry)
{
    const char *first = NULL;
    bool ok = true;
    for (const struct link_name *name = group->names; name; name = name->next) {
        if (!name_set_has(&links->waiting_names, name->text))
            continue;
        archive_entry_copy_pathname(entry, name->text);
        if (first) {
            archive_entry_copy_hardlink(entry, first);
            archive_entry_set_size(entry, 0);
        } else {
            first = name->text;
        }
        ok = links->write(links->context, reader, entry) && ok;
    }
    return ok;
}

/* The header of the group's target, or NULL. */
static struct archive_entry *go_to_target(struct browser *browser, const struct link_group *group)
{
    struct archive_entry *entry = NULL;
    while (browser->reader.member_number < group->data_member && (entry = browser_next(browser)))
        continue;
    if (entry)
        entry = browser_select(browser, NEED_HEADER);
    return entry && strcmp(archive_entry_pathname(entry), group->target) == 0 ? entry : NULL;
}

static bool write_groups(struct hard_links *links, struct browser *browser)
{
    bool ok = true;
    for (size_t i = 0; i < links->waiting_count; i++) {
        const struct link_group *group = links->waiting[i];
        struct archive_entry *entry = go_to_target(browser, group);
        if (entry)
            ok = write_group(links, group, &browser->reader, entry) && ok;
        else
            for (const struct link_name *name = group->names; name; name = name->next)
                ok = cli_error("%s: is a hard link to %s, whose data is not in the archive",
                               name->text, group->target);
    }
    return ok;
}

/* Runs `pass` on a new reader. The first reader may still be open, so its offset is put back. */
static bool read_again(struct hard_links *links,
                       bool (*pass)(struct hard_links *links, struct browser *browser))
{
    const struct input *input = links->input;
    const off_t offset = lseek(input->source.fd, 0, SEEK_CUR);
    if (offset < 0 || lseek(input->source.fd, (off_t)input->source.start, SEEK_SET) < 0)
        return cli_system_error(errno, "%s: cannot seek", input->name);

    struct browser browser;
    const enum index_use use = links->uses_index ? INDEX_FOLLOWED : INDEX_IGNORED;
    bool ok = browser_open(&browser, links->command, input, use) && pass(links, &browser);
    ok = browser_close(&browser) && ok;
    if (lseek(input->source.fd, offset, SEEK_SET) < 0)
        return cli_system_error(errno, "%s: cannot seek", input->name);
    return ok;
}

static int compare_data_members(const void *a, const void *b)
{
    const int64_t first = (*(struct link_group *const *)a)->data_member;
    const int64_t second = (*(struct link_group *const *)b)->data_member;
    return (first > second) - (first < second);
}

bool hard_links_finish(struct hard_links *links)
{
    if (links->waiting_count == 0)
        return true;
    const bool numbered = read_again(links, number_targets);
    qsort(links->waiting, links->waiting_count, sizeof(struct link_group *), compare_data_members);
    const bool written = read_again(links, write_groups);
    for (; links->waiting_count > 0; links->waiting_count--)
        links->waiting[links->waiting_count - 1]->closed = true;
    return numbered && written;
}

/* ---- The first reading ---- */

static bool add_waiting(struct hard_links *links, struct link_group *group)
{
    if (links->waiting_count == links->waiting_capacity) {
        const size_t capacity = 2 * links->waiting_capacity + 1;
        struct link_group **waiting =
            reallocarray(links->waiting, capacity, sizeof(struct link_group *));
        if (!waiting)
            return cli_memory_error();
        links->waiting = waiting;
        links->waiting_capacity = capacity;
    }
    links->waiting[links->waiting_count++] = group;
    return true;
}

/* For a selected link whose data has gone by. */
static bool wait_for_data(struct hard_links *links, struct reader *reader,
                          struct archive_entry *entry)
{
    const char *name = archive_entry_pathname(entry);
    const char *target = archive_entry_hardlink(entry);
    if (!links->input->source.seekable || links->command->salvage)
        return cli_error("%s: is a hard link to %s, which has the data; extract that too, as the "
                         "archive cannot be read again",
                         name, target);

    struct link_group *group = open_group(links, target);
    if (!group) {
        group = add_group(links, target, reader->member_number);
        if (!group || !add_waiting(links, group))
            return false;
    }
    /* Files can wait for one reading at the end. Standard output must keep the archive's order. */
    return add_name(group, name) && name_set_add(&links->waiting_names, name) &&
           (!links->command->to_stdout || hard_links_finish(links));
}

/* For a selected link in cpio. The first of its group takes the place of the target. */
static bool replace_target(struct hard_links *links, struct reader *reader,
                           struct archive_entry *entry)
{
    const char *target = archive_entry_hardlink(entry);
    struct link_group *group = open_group(links, target);
    if (group && group->names) {
        archive_entry_copy_hardlink(entry, group->names->text);
    } else {
        group = add_group(links, target, reader->member_number);
        if (!group || !add_name(group, archive_entry_pathname(entry)))
            return false;
        archive_entry_copy_hardlink(entry, NULL);
    }
    return links->write(links->context, reader, entry);
}

/* For a link in newc that has the data but is not selected. It becomes a link from a selected name
 * to itself, which fills that file. */
static bool pass_data_on(struct hard_links *links, struct reader *reader,
                         struct archive_entry *entry, bool target_selected)
{
    const struct link_group *group = open_group(links, archive_entry_hardlink(entry));
    if (group && group->names)
        archive_entry_copy_hardlink(entry, group->names->text);
    else if (!target_selected)
        return true;
    archive_entry_copy_pathname(entry, archive_entry_hardlink(entry));
    return links->write(links->context, reader, entry);
}

static bool take_link(struct hard_links *links, struct reader *reader, struct archive_entry *entry,
                      bool selected)
{
    const bool has_only_data =
        reader_has_data_with_last_link(reader) && archive_entry_size(entry) > 0;
    if (!selected && !has_only_data)
        return true;

    const char *target = archive_entry_hardlink(entry);
    bool target_selected;
    if (!matching_selects_name(links->command->matching, target, &target_selected))
        return false;
    const enum edit_result result = edit_entry_try_name(links->command, target);
    if (result == EDIT_FAILED)
        return false;
    target_selected &= result == EDIT_KEPT && !name_set_has(&links->declined_names, target);

    if (!selected)
        return pass_data_on(links, reader, entry, target_selected);
    if (target_selected)
        return links->write(links->context, reader, entry);
    const bool is_cpio =
        (archive_format(reader->archive) & ARCHIVE_FORMAT_BASE_MASK) == ARCHIVE_FORMAT_CPIO;
    if (is_cpio)
        return replace_target(links, reader, entry);
    if (result == EDIT_KEPT || links->command->strip_components == 0)
        return wait_for_data(links, reader, entry);
    /* bsdtar skips such a link too, and its test suite insists on that. */
    cli_warning("%s: skipped, as it is a hard link to %s, which --strip-components drops",
                archive_entry_pathname(entry), target);
    return true;
}

bool hard_links_take(struct hard_links *links, struct reader *reader, struct archive_entry *entry,
                     bool selected)
{
    const char *name = archive_entry_pathname(entry);
    if (selected) {
        name_set_remove(&links->waiting_names, name);
        name_set_remove(&links->declined_names, name);
    } else if (links->command->asks_first && !name_set_add(&links->declined_names, name)) {
        return false;
    }
    if (archive_entry_hardlink(entry))
        return take_link(links, reader, entry, selected);

    struct link_group *group = newest_group(links, name);
    if (group)
        group->closed = true;
    return !selected || links->write(links->context, reader, entry);
}

static void leave_group(void *group)
{
    (void)group;
}

void hard_links_free(struct hard_links *links)
{
    tdestroy(links->groups_by_target, leave_group); /* the list owns them */
    for (struct link_group *group; (group = links->groups); free(group)) {
        links->groups = group->next;
        for (struct link_name *name; (name = group->names); free(name))
            group->names = name->next;
    }
    free(links->waiting);
    name_set_free(&links->waiting_names);
    name_set_free(&links->declined_names);
}
