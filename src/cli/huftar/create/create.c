/* Goes through the operands of -c, -r and -u. When a function here returns false, the archive is
 * abandoned. A file that merely cannot be read is noted in the writer or the walk, and the work
 * goes on. */
#include "cli/huftar/create/create.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/common/text.h"
#include "cli/huftar/common/edit_entry.h"
#include "cli/huftar/common/name_list.h"
#include "cli/huftar/common/paths.h"
#include "cli/huftar/common/pending_directory.h"
#include "cli/huftar/create/add_file.h"
#include "cli/huftar/create/copy_archive.h"
#include "cli/huftar/create/sorted_walk.h"
#include "cli/huftar/create/total_size.h"
#include "cli/huftar/create/walk.h"

struct creation {
    const struct command *command;
    struct name_list *lists; /* opened at the start, before any -C */
    size_t list_count;
    struct pending_directory directory;
    struct writer writer;
    struct walk walk;
    struct file_adder adder;
};

static bool is_file(struct archive_entry *entry, const struct stat *status)
{
    return S_ISREG(status->st_mode) && archive_entry_ino64(entry) == (int64_t)status->st_ino &&
           archive_entry_dev(entry) == status->st_dev;
}

/* Whether this is the file that the new archive will replace. Other hard links to it survive the
 * replacement, and are archived as usual. */
static bool is_old_archive(const struct cli_output *output, struct archive_entry *entry)
{
    return output->existed && is_file(entry, &output->previous) &&
           (output->in_place || archive_entry_nlink(entry) == 1 ||
            strcmp(cli_base_name(archive_entry_pathname(entry)), cli_base_name(output->name)) == 0);
}

static void edit_and_add(struct creation *creation, struct archive_entry *entry)
{
    const enum edit_result result = edit_entry_names(creation->command, entry);
    creation->writer.broken |= result == EDIT_FAILED;
    if (result != EDIT_KEPT || !writer_wants(&creation->writer, entry))
        return;
    edit_entry_owner(creation->command, entry, creation->walk.disk);
    file_adder_add(&creation->adder, entry);
}

static bool add_file(void *context, struct archive_entry *entry)
{
    struct creation *creation = context;
    if (is_old_archive(&creation->writer.output, entry)) {
        cli_warning("%s: is the archive itself; left out", archive_entry_pathname(entry));
        creation->writer.met_itself = true;
    } else if (!is_file(entry, &creation->writer.output_file)) {
        edit_and_add(creation, entry);
    }
    return !creation->writer.broken;
}

static bool add_path(struct creation *creation, const char *path)
{
    if (*path != '/' && !pending_directory_enter(&creation->directory))
        return false;
    if (!path_is_reachable(path)) {
        creation->writer.incomplete = true;
        return true;
    }
    return creation->command->sorts_names
               ? sorted_walk_path(&creation->walk, path, add_file, creation)
               : walk_path(&creation->walk, path, add_file, creation);
}

static bool add_list(struct creation *creation, struct name_list *list)
{
    for (const char *name; (name = name_list_next(list));) {
        if (creation->command->null_lists || strcmp(name, "-C") != 0) {
            if (!add_path(creation, name))
                return false;
        } else if (!(name = name_list_next(list))) {
            return cli_error("%s: no directory follows -C", list->path);
        } else if (!pending_directory_add(&creation->directory, name)) {
            return false;
        }
    }
    return !list->failed;
}

static bool add_operand(struct creation *creation, const struct operand *operand)
{
    if (operand->kind == OPERAND_DIRECTORY)
        return pending_directory_add(&creation->directory, operand->text);
    if (operand->kind == OPERAND_LIST)
        return true;
    if (operand->text[0] == '@') /* even at an absolute path, it may name relative files */
        return pending_directory_enter(&creation->directory) &&
               copy_archive(&creation->writer, operand->text + 1, creation->walk.disk);
    const bool ok = add_path(creation, operand->text);
    if (operand->text[0] == '-' && access(operand->text, F_OK) != 0)
        cli_warning("%s: was taken for a file; short options go before the first name",
                    operand->text);
    return ok;
}

/* As in bsdtar, the lists come after each -C that precedes the first name, and before that name. */
static bool add_everything(struct creation *creation)
{
    const struct operand *next = creation->command->operands;
    const struct operand *end = next + creation->command->operand_count;
    bool ok = true;
    while (ok && next < end && next->kind != OPERAND_NAME)
        ok = add_operand(creation, next++);
    for (size_t i = 0; ok && i < creation->list_count; i++)
        ok = add_list(creation, &creation->lists[i]);
    while (ok && next < end)
        ok = add_operand(creation, next++);
    return ok;
}

static bool write_archive(struct creation *creation, const struct old_archive *old)
{
    struct writer *writer = &creation->writer;
    uint64_t size;
    if (!total_size_estimate(creation->command, &size) ||
        !writer_open(writer, creation->command, old))
        return false;

    path_leave_unsearchable_directory();
    cli_progress_begin(writer->output.name, size);
    if (!walk_open(&creation->walk, creation->command, false) ||
        !file_adder_open(&creation->adder, writer) || !add_everything(creation))
        writer->broken = true;
    writer->incomplete |= creation->walk.failed;
    file_adder_close(&creation->adder);
    walk_close(&creation->walk);
    return writer_close(writer);
}

static bool append_to_archive(struct creation *creation)
{
    struct old_archive old;
    const bool ok = old_archive_open(&old, creation->command) && write_archive(creation, &old);
    old_archive_close(&old);
    return ok;
}

static bool open_lists(struct creation *creation)
{
    const struct command *command = creation->command;
    creation->lists = calloc(command->operand_count, sizeof *creation->lists);
    if (!creation->lists)
        return cli_memory_error();
    for (size_t i = 0; i < command->operand_count; i++) {
        const struct operand *operand = &command->operands[i];
        if (operand->kind != OPERAND_LIST)
            continue;
        if (!name_list_open(&creation->lists[creation->list_count], operand->text,
                            command->null_lists))
            return false;
        creation->list_count++;
    }
    return true;
}

bool create_archive(const struct command *command)
{
    struct creation creation = {.command = command};
    const bool ok =
        open_lists(&creation) && (command->placement == PLACE_ANEW ? write_archive(&creation, NULL)
                                                                   : append_to_archive(&creation));
    for (size_t i = 0; i < creation.list_count; i++)
        name_list_close(&creation.lists[i]);
    free(creation.lists);
    pending_directory_clear(&creation.directory);
    return ok;
}
