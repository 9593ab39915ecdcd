#include "cli/huftar/reader.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/huftar/cause.h"
#include "cli/huftar/charset.h"
#include "cli/huftar/module_options.h"
#include "cli/huftar/tar_record.h"

bool input_open(struct input *input, const char *path)
{
    input->name = path ? path : "standard input";
    if (!path && isatty(STDIN_FILENO))
        return cli_error("will not read an archive from a terminal; name one with -f");

    const int fd = path ? open(path, O_RDONLY | O_NOCTTY | O_CLOEXEC)
                        : fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
    if (fd < 0)
        return cli_system_error(errno, "%s: cannot open", input->name);
    const int error = cli_source_init(&input->source, fd);
    if (error == 0)
        return true;
    close(fd);
    return cli_system_error(error, "%s: cannot open", input->name);
}

void input_close(struct input *input)
{
    close(input->source.fd);
}

/* The filter's account comes first, since libarchive replaces it with a vaguer one. */
static bool report(struct reader *reader, const char *subject)
{
    reader->failed = true;
    if (reader->bytes_lost && *reader->bytes_lost)
        return false;
    const char *text = reader->filter ? hufar_filter_error_string(reader->filter) : "";
    return *text ? cli_error("%s: %s", reader->name, text) : report_cause(reader->archive, subject);
}

static bool configure(struct archive *archive, const struct command *command, bool tar_only)
{
    if (tar_only) {
        if (archive_read_support_format_tar(archive) != ARCHIVE_OK)
            return false;
    } else if (archive_read_support_filter_all(archive) < ARCHIVE_WARN ||
               archive_read_support_format_all(archive) < ARCHIVE_WARN) {
        return false;
    }
    if (command->ignore_zeros &&
        archive_read_set_options(archive, "tar:read_concatenated_archives") != ARCHIVE_OK)
        return false;
    if (command->mode == MODE_CREATE)
        return true; /* the rest is meant for the archive being written */
    if (command->program && !tar_only &&
        archive_read_support_filter_program(archive, command->program) != ARCHIVE_OK)
        return false;
    return archive_read_set_options(archive, command->libarchive_options) == ARCHIVE_OK;
}

static bool names_a_charset(const struct command *command)
{
    return command->mode != MODE_CREATE && command->libarchive_options &&
           strstr(command->libarchive_options, "hdrcharset");
}

bool reader_prepare(struct reader *reader, const struct command *command, const char *name,
                    bool tar_only)
{
    *reader = (struct reader){.name = name, .exact_names = tar_only && !names_a_charset(command)};
    reader->archive = archive_read_new();
    reader->entry = archive_entry_new();
    if (!reader->archive || !reader->entry)
        return cli_memory_error();
    return configure(reader->archive, command, tar_only) || report(reader, name);
}

/* archive_read_open() would crash if the first of these steps failed. */
bool reader_open_callback(struct reader *reader, void *context, archive_read_callback *read)
{
    archive_read_set_read_callback(reader->archive, read);
    if (archive_read_set_callback_data(reader->archive, context) != ARCHIVE_OK)
        return report(reader, reader->name);
    return archive_read_open1(reader->archive) == ARCHIVE_OK || report(reader, reader->name);
}

/* libarchive tells the format only after the first header, which is too late for its name.
 * Formats with capabilities are zip, 7zip and rar, which do need their names converted. */
static bool seems_tar(const struct reader *reader, const struct cli_source *source)
{
    if (archive_read_format_capabilities(reader->archive) != ARCHIVE_READ_FORMAT_CAPS_NONE)
        return false;
    if (!source->seekable || hufar_filter_is_active(reader->filter) ||
        archive_filter_count(reader->archive) > 1)
        return true;
    struct tar_record first;
    return pread(source->fd, &first, sizeof first, (off_t)source->start) == sizeof first &&
           tar_record_is_header(&first);
}

bool reader_open(struct reader *reader, const struct command *command, const struct input *input)
{
    if (!reader_prepare(reader, command, input->name, false))
        return false;
    reader->filter = module_options_new_filter(&command->codec, false);
    if (!reader->filter)
        return false;
    if (hufar_read_open_fd(reader->filter, reader->archive, input->source.fd) != ARCHIVE_OK) {
        report(reader, reader->name);
        if (hufar_filter_is_active(reader->filter) &&
            cause_mentions(reader->archive, "Unrecognized"))
            cli_error("%s: is compressed by hufar, but is no archive; try unhuf", reader->name);
        return false;
    }
    reader->exact_names = !names_a_charset(command) && seems_tar(reader, &input->source);
    return true;
}

bool reader_close(struct reader *reader)
{
    if (reader->filter && !reader->at_end)
        hufar_filter_abort(reader->filter);
    else if (reader->filter && hufar_filter_close(reader->filter) != ARCHIVE_OK)
        report(reader, reader->name);
    archive_read_free(reader->archive);
    archive_entry_free(reader->entry);
    hufar_filter_free(reader->filter);
    return !reader->failed;
}

static void show_progress(const struct reader *reader)
{
    if (reader->shows_progress)
        cli_progress_update((uint64_t)hufar_filter_compressed_bytes(reader->filter));
}

struct archive_entry *reader_next(struct reader *reader)
{
    for (int previous = ARCHIVE_OK; !reader->broken && !reader->at_end;) {
        struct archive_entry *entry = reader->entry;
        const int status = reader->exact_names ? charset_read_exact_header(reader->archive, entry)
                                               : archive_read_next_header2(reader->archive, entry);
        show_progress(reader);
        reader->at_end = status == ARCHIVE_EOF;
        /* After a bad header libarchive tries each record in turn; a salvage knows better. */
        reader->broken = status == ARCHIVE_FATAL || (status == ARCHIVE_RETRY && !reader->filter);

        const bool harmless = status == ARCHIVE_WARN && charset_kept_bytes(reader->archive);
        const bool repeated = status == ARCHIVE_RETRY && previous == ARCHIVE_RETRY;
        if (status < ARCHIVE_OK && !harmless && !repeated)
            report(reader, reader->name);
        previous = status;
        if (status != ARCHIVE_OK && status != ARCHIVE_WARN)
            continue;

        const char *name = archive_entry_pathname(entry);
        if (name && *name)
            return entry;
        reader->failed = true;
        cli_error("%s: skipping a member whose name is empty or unreadable", reader->name);
    }
    return NULL;
}

bool reader_copy(struct reader *reader, const char *member, piece_fn *take, void *context)
{
    for (;;) {
        const void *data;
        size_t size;
        int64_t offset;
        const int status = archive_read_data_block(reader->archive, &data, &size, &offset);
        if (status == ARCHIVE_EOF)
            return true;
        if (status != ARCHIVE_OK) { /* a wrong CRC in a zip is only a warning to libarchive */
            reader->broken = status == ARCHIVE_FATAL;
            report(reader, reader->name);
            return cli_error("%s: is not whole in the archive", member);
        }
        if (take && size > 0 && !take(context, data, size, offset))
            return false;
        show_progress(reader);
    }
}

bool give_zeros(piece_fn *take, void *context, int64_t *offset, int64_t end)
{
    static char zeros[256 * 1024]; /* not const, which would put them in the program's file */
    while (*offset < end) {
        const int64_t left = end - *offset;
        const size_t size = left < (int64_t)sizeof zeros ? (size_t)left : sizeof zeros;
        if (!take(context, zeros, size, *offset))
            return false;
        *offset += (int64_t)size;
    }
    return true;
}

struct dense_copy {
    piece_fn *take;
    void *context;
    int64_t offset;
};

static bool take_densely(void *context, const void *data, size_t size, int64_t offset)
{
    struct dense_copy *copy = context;
    if (!give_zeros(copy->take, copy->context, &copy->offset, offset))
        return false;
    copy->offset += (int64_t)size;
    return copy->take(copy->context, data, size, offset);
}

bool reader_copy_dense(struct reader *reader, struct archive_entry *entry, piece_fn *take,
                       void *context)
{
    struct dense_copy copy = {take, context, 0};
    const int64_t size = archive_entry_filetype(entry) == AE_IFREG ? archive_entry_size(entry) : 0;
    return reader_copy(reader, archive_entry_pathname(entry), take_densely, &copy) &&
           give_zeros(take, context, &copy.offset, size);
}
