#include "cli/huftar/create/copy_archive.h"

#include <string.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/huftar/common/edit_entry.h"
#include "cli/huftar/common/matching.h"
#include "cli/huftar/common/name_set.h"
#include "cli/huftar/common/paths.h"
#include "cli/huftar/common/spool.h"
#include "cli/huftar/read/open.h"

/* A zip that was written as a stream gives each size after the data, too late for a header. */
static bool copy_unsized(struct writer *writer, struct reader *reader, struct archive_entry *entry)
{
    struct spool spool;
    struct cli_source copy;
    if (!spool_open(&spool, archive_entry_pathname(entry)))
        return false;
    bool ok = reader_copy_dense(reader, entry, spool_take, &spool) && spool_rewind(&spool, &copy);
    archive_entry_set_size(entry, (int64_t)spool.sink.size);
    if (ok && writer_begin_member(writer, entry))
        ok = copy_data_from_file(writer_take, writer, &copy, archive_entry_pathname(entry));
    close(spool.sink.fd);
    return ok && !writer->broken;
}

/* Returns false if the member's data could not be carried over. */
static bool copy_member(struct writer *writer, struct reader *reader, struct archive_entry *entry)
{
    const bool is_link = archive_entry_hardlink(entry) != NULL;
    const bool is_file = archive_entry_filetype(entry) == AE_IFREG;
    if (is_link && reader_has_data_with_last_link(reader) && archive_entry_size(entry) > 0 &&
        archive_format(writer->archive) != ARCHIVE_FORMAT_CPIO_SVR4_NOCRC)
        return cli_error("%s: a hard link that carries the data converts only to --format newc",
                         archive_entry_pathname(entry));
    if (is_link && reader_is_tar(reader) && !writer_is_tar(writer)) {
        /* The other formats would store an empty file. */
        cli_error("%s: a tar's hard link converts only to a tar; left out",
                  archive_entry_pathname(entry));
        writer->incomplete = true;
        return true;
    }
    if (is_link && writer_is_tar(writer))
        archive_entry_set_size(entry, 0);
    if (is_file && !is_link && !archive_entry_size_is_set(entry))
        return copy_unsized(writer, reader, entry);

    if (!writer_begin_member(writer, entry))
        return !writer->broken;
    if (!is_file || (archive_entry_size_is_set(entry) && archive_entry_size(entry) == 0))
        return true;
    return reader_copy_dense(reader, entry, writer_take, writer);
}

/* False for a hard link to a member that was left out. If the link carries the data, as in cpio,
 * it becomes a plain file instead. */
static bool stands_alone(struct writer *writer, struct archive_entry *entry,
                         const struct name_set *left_out)
{
    const char *target = archive_entry_hardlink(entry);
    if (!target || !name_set_has(left_out, target))
        return true;
    if (archive_entry_size(entry) > 0) {
        archive_entry_copy_hardlink(entry, NULL);
        return true;
    }
    writer->incomplete = true;
    return cli_error("%s: is a hard link to %s, which is left out; left out too",
                     archive_entry_pathname(entry), target);
}

/* In newc, a file's earlier names have been stored empty by the time its data comes. */
static bool has_data_of_stored_name(const struct reader *reader, struct archive_entry *entry,
                                    const struct name_set *left_out)
{
    const char *target = archive_entry_hardlink(entry);
    return target && reader_has_data_with_last_link(reader) && archive_entry_size(entry) > 0 &&
           !name_set_has(left_out, target);
}

static bool take_member(struct writer *writer, struct reader *reader, struct archive_entry *entry,
                        struct archive *disk, struct name_set *left_out)
{
    const struct command *command = writer->command;
    bool selected;
    if (!matching_selects(command, entry, "copy", &selected))
        return false;
    const bool excluded = !selected;

    if (excluded && has_data_of_stored_name(reader, entry, left_out))
        return cli_error("%s: cannot be left out, as it has the data of %s",
                         archive_entry_pathname(entry), archive_entry_hardlink(entry));
    /* An mtree specification takes its data from the files that it names. */
    if (!excluded && archive_format(reader->archive) == ARCHIVE_FORMAT_MTREE &&
        !path_is_reachable(archive_entry_pathname(entry)))
        return false;
    if (!excluded && !reader_claim_name(reader, entry)) {
        writer->incomplete = true;
        return true;
    }
    name_set_remove(left_out, archive_entry_pathname(entry));
    const enum edit_result result = excluded || !stands_alone(writer, entry, left_out)
                                        ? EDIT_DROPPED
                                        : edit_entry_names(command, entry);
    if (result != EDIT_KEPT)
        return result == EDIT_DROPPED && name_set_add(left_out, archive_entry_pathname(entry));
    edit_entry_owner(command, entry, disk);
    return !writer_wants(writer, entry) || copy_member(writer, reader, entry);
}

static bool copy_members(struct writer *writer, struct reader *reader, struct archive *disk)
{
    struct name_set left_out = {0};
    bool ok = true;
    for (struct archive_entry *entry; ok && (entry = reader_next(reader));)
        ok = take_member(writer, reader, entry, disk, &left_out);
    name_set_free(&left_out);
    return ok;
}

bool copy_archive(struct writer *writer, const char *path, struct archive *disk)
{
    struct input input;
    const bool is_named = strcmp(path, "-") != 0;
    if ((is_named && !path_is_reachable(path)) || !input_open(&input, is_named ? path : NULL))
        return false;

    bool ok = false;
    if (S_ISREG(input.source.status.st_mode) &&
        cli_same_file(&input.source.status, &writer->output_file)) {
        cli_error("%s: is the archive being written", input.name);
    } else {
        struct reader reader;
        ok = reader_open(&reader, writer->command, &input) && copy_members(writer, &reader, disk);
        ok = reader_close(&reader) && ok;
    }
    return input_close(&input) && ok;
}
