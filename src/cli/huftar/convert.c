#include "cli/huftar/convert.h"

#include <string.h>

#include "cli/common/message.h"
#include "cli/huftar/edits.h"
#include "cli/huftar/reader.h"

static bool is_tar(struct archive *archive)
{
    return (archive_format(archive) & ARCHIVE_FORMAT_BASE_MASK) == ARCHIVE_FORMAT_TAR;
}

/* This kind of cpio has the data with the last of a file's links, where tar has no room for it. */
static bool keeps_data_with_link(struct archive *archive)
{
    return archive_format(archive) == ARCHIVE_FORMAT_CPIO_SVR4_NOCRC ||
           archive_format(archive) == ARCHIVE_FORMAT_CPIO_SVR4_CRC;
}

/* Returns false if the member's data could not be carried over. */
static bool copy_member(struct writer *writer, struct reader *reader, struct archive_entry *entry)
{
    const bool is_link = archive_entry_hardlink(entry) != NULL;
    const bool is_file = archive_entry_filetype(entry) == AE_IFREG;
    if (is_link && keeps_data_with_link(reader->archive) && archive_entry_size(entry) > 0 &&
        !keeps_data_with_link(writer->archive))
        return cli_error("%s: a hard link that carries the data converts only to --format newc",
                         archive_entry_pathname(entry));
    if (is_link && is_tar(reader->archive) && !is_tar(writer->archive)) {
        /* The other formats would store an empty file. */
        cli_error("%s: a tar's hard link converts only to a tar; left out",
                  archive_entry_pathname(entry));
        writer->incomplete = true;
        return true;
    }
    if (is_link && is_tar(writer->archive))
        archive_entry_set_size(entry, 0);

    if (!writer_begin_member(writer, entry))
        return !writer->broken;
    if (!is_file || (archive_entry_size_is_set(entry) && archive_entry_size(entry) == 0))
        return true;
    return reader_copy_dense(reader, entry, writer_take, writer);
}

static bool copy_members(struct writer *writer, struct reader *reader, struct archive *disk)
{
    const struct command *command = writer->command;
    for (struct archive_entry *entry; (entry = reader_next(reader));) {
        const int excluded = archive_match_excluded(command->matching, entry);
        if (excluded < 0)
            return cli_memory_error();
        if (excluded || !edit_names(command, entry))
            continue;
        edit_owner(command, entry, disk);
        if (!copy_member(writer, reader, entry))
            return false;
    }
    return true;
}

bool convert_archive(struct writer *writer, const char *path, struct archive *disk)
{
    struct input input;
    if (!input_open(&input, strcmp(path, "-") == 0 ? NULL : path))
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
    input_close(&input);
    return ok;
}
