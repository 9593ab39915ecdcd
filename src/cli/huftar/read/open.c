#include "cli/huftar/read/open.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/huftar/args/module_options.h"
#include "cli/huftar/common/error_text.h"
#include "cli/huftar/common/format_choice.h"
#include "cli/huftar/common/tar_record.h"

static bool add_formats(struct archive *archive, const struct command *command, bool tar_only)
{
    if (tar_only ? archive_read_support_format_tar(archive) != ARCHIVE_OK
                 : archive_read_support_format_all(archive) < ARCHIVE_WARN)
        return false;
    if (command->ignore_zeros &&
        archive_read_set_options(archive, "tar:read_concatenated_archives") != ARCHIVE_OK)
        return false;
    return command->mode == MODE_CREATE || /* the options are for the archive being written */
           archive_read_set_options(archive, command->libarchive_options) == ARCHIVE_OK;
}

static bool runs_program(const struct command *command)
{
    return command->mode != MODE_CREATE && command->program;
}

static bool add_filters(struct archive *archive, const struct command *command)
{
    return archive_read_support_filter_all(archive) >= ARCHIVE_WARN &&
           (!runs_program(command) ||
            archive_read_support_filter_program(archive, command->program) == ARCHIVE_OK);
}

static bool names_a_charset(const struct command *command)
{
    return command->mode != MODE_CREATE && command->libarchive_options &&
           strstr(command->libarchive_options, "hdrcharset");
}

static bool start(struct reader *reader, const struct command *command, const char *name,
                  bool tar_only)
{
    *reader = (struct reader){
        .command = command, .name = name, .exact_names = tar_only && !names_a_charset(command)};
    reader->archive = archive_read_new();
    reader->entry = archive_entry_new();
    if (!reader->archive || !reader->entry)
        return cli_memory_error();
    return add_formats(reader->archive, command, tar_only) || reader_report(reader);
}

bool reader_prepare(struct reader *reader, const struct command *command, const char *name,
                    bool tar_only)
{
    return start(reader, command, name, tar_only) &&
           (tar_only || add_filters(reader->archive, command) || reader_report(reader));
}

/* archive_read_open() would crash if the first of these steps failed. */
static bool open_callback(struct archive *archive, void *context, archive_read_callback *read)
{
    archive_read_set_read_callback(archive, read);
    return archive_read_set_callback_data(archive, context) == ARCHIVE_OK &&
           archive_read_open1(archive) == ARCHIVE_OK;
}

bool reader_open_callback(struct reader *reader, void *context, archive_read_callback *read)
{
    return open_callback(reader->archive, context, read) || reader_report(reader);
}

/* Reports a failure itself, since libarchive would call it a truncation. */
static la_ssize_t read_source(struct archive *archive, void *context, const void **data)
{
    static char buffer[64 * 1024];
    struct reader *reader = context;
    size_t size;
    (void)archive;

    const int error = cli_source_read(&reader->source, buffer, sizeof buffer, &size);
    if (error != 0)
        reader->failed = !cli_system_error(error, "%s: cannot read", reader->name);
    *data = buffer;
    return error != 0 ? -1 : (la_ssize_t)size;
}

/* A program gets the bytes that it wrote, even if they are a hufar stream. The caller reports
 * a failure. */
static bool open_input(struct reader *reader, struct archive *archive)
{
    const struct command *command = reader->command;
    if (!add_filters(archive, command))
        return false;
    if (runs_program(command) && !format_choice_make(command).huffman)
        return open_callback(archive, reader, read_source);
    return hufar_read_open_fd(reader->filter, archive, reader->source.fd) == ARCHIVE_OK;
}

/* The caller reports a failure. */
static bool open_with_decompressor(struct reader *reader)
{
    struct decompressor *decompressor = &reader->decompressor;
    decompressor->failed = archive_read_support_format_empty(decompressor->archive) != ARCHIVE_OK ||
                           archive_read_support_format_raw(decompressor->archive) != ARCHIVE_OK ||
                           !open_input(reader, decompressor->archive);
    return !decompressor->failed && decompressor_start(decompressor, reader->entry) &&
           open_callback(reader->archive, decompressor, decompressor_read);
}

static bool open_as(struct reader *reader, const struct command *command, const struct input *input,
                    bool with_decompressor)
{
    if (!start(reader, command, input->name, false))
        return false;
    reader->source = input->source;
    reader->filter = module_options_new_filter(&command->codec, false);
    if (!reader->filter)
        return false;
    if (with_decompressor && !(reader->decompressor.archive = archive_read_new()))
        return cli_memory_error();
    if (with_decompressor ? open_with_decompressor(reader) : open_input(reader, reader->archive))
        return true;

    reader_report(reader);
    if (hufar_filter_is_active(reader->filter) && error_is_unknown_format(reader->archive))
        cli_error("%s: is compressed by hufar, but is no archive; try unhuf", reader->name);
    return false;
}

/* libarchive tells the format only after the first header, which is too late for its name.
 * Formats with capabilities are zip, 7zip and rar, which do need their names converted. */
static bool seems_tar(const struct reader *reader, const struct input *input)
{
    if (archive_read_format_capabilities(reader->archive) != ARCHIVE_READ_FORMAT_CAPS_NONE)
        return false;
    if (!input->source.seekable || hufar_filter_is_active(reader->filter) ||
        archive_filter_count(reader_filters(reader)) > 1)
        return true;
    struct tar_record first;
    return input_peek(input, &first, sizeof first) && tar_record_is_header(&first);
}

static bool reads_data(const struct command *command)
{
    return command->mode != MODE_LIST || command->verify || command->salvage;
}

/* An unwrapper can neither skip nor seek, so it is used only where it has something to check. What
 * cannot be opened a second time must have it from the start. */
static bool needs_decompressor_at_once(const struct command *command, const struct input *input)
{
    const bool takes_all = archive_match_path_unmatched_inclusions(command->matching) == 0;
    return runs_program(command) ||
           (!input->source.seekable && reads_data(command) && (takes_all || command->verify));
}

static bool needs_decompressor_after_all(const struct reader *reader, const struct input *input)
{
    return !reader->decompressor.archive && input->source.seekable && reads_data(reader->command) &&
           (archive_filter_count(reader->archive) > 1 ||
            (reader->command->verify && seems_tar(reader, input)));
}

bool reader_open(struct reader *reader, const struct command *command, const struct input *input)
{
    if (!open_as(reader, command, input, needs_decompressor_at_once(command, input)))
        return false;
    if (needs_decompressor_after_all(reader, input)) {
        reader_close(reader);
        *reader = (struct reader){0};
        if (lseek(input->source.fd, (off_t)input->source.start, SEEK_SET) < 0)
            return cli_system_error(errno, "%s: cannot seek", input->name);
        if (!open_as(reader, command, input, true))
            return false;
    }
    reader->exact_names = !names_a_charset(command) && seems_tar(reader, input);
    return true;
}
