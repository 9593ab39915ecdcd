#include "cli/huftar/read/open.h"

#include <errno.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/huftar/args/module_options.h"
#include "cli/huftar/common/error_text.h"
#include "cli/huftar/common/format_choice.h"
#include "cli/huftar/common/prompt.h"
#include "cli/huftar/common/spool.h"
#include "tar/record.h"

static bool add_formats(struct archive *archive, const struct command *command, bool tar_only)
{
    if (tar_only ? archive_read_support_format_tar(archive) != ARCHIVE_OK
                 : archive_read_support_format_all(archive) < ARCHIVE_WARN)
        return false;
    if (command->ignore_zeros &&
        archive_read_set_options(archive, "tar:read_concatenated_archives") != ARCHIVE_OK)
        return false;
    /* For @ARCHIVE, the user's options belong to the archive being written. Without "checkfs", the
     * files of an mtree specification would have no data. */
    if (command->mode == MODE_CREATE)
        return archive_read_set_options(archive, "mtree:checkfs") == ARCHIVE_OK;
    return archive_read_set_options(archive, command->default_options) == ARCHIVE_OK &&
           archive_read_set_options(archive, command->libarchive_options) == ARCHIVE_OK;
}

static bool runs_program(const struct command *command)
{
    return command->mode != MODE_CREATE && command->program;
}

static bool add_filters(struct archive *archive, const struct command *command)
{
    return archive_read_support_filter_all(archive) >= ARCHIVE_WARN &&
           module_options_share_with_builtin(command, archive) &&
           (!runs_program(command) ||
            archive_read_support_filter_program(archive, command->program) == ARCHIVE_OK);
}

static bool add_passphrase(struct archive *archive, const struct command *command)
{
    return (command->passphrase
                ? archive_read_add_passphrase(archive, command->passphrase)
                : archive_read_set_passphrase_callback(archive, NULL, prompt_passphrase)) ==
           ARCHIVE_OK;
}

static bool start(struct reader *reader, const struct command *command, const char *name,
                  bool tar_only)
{
    *reader = (struct reader){.command = command, .name = name};
    reader->archive = archive_read_new();
    reader->entry = archive_entry_new();
    if (!reader->archive || !reader->entry)
        return cli_memory_error();
    return (add_formats(reader->archive, command, tar_only) &&
            add_passphrase(reader->archive, command)) ||
           reader_report(reader);
}

bool reader_prepare(struct reader *reader, const struct command *command, const char *name,
                    bool tar_only)
{
    return start(reader, command, name, tar_only) &&
           (tar_only || add_filters(reader->archive, command) || reader_report(reader));
}

/* archive_read_open() takes the same steps, but crashes if memory runs out in them. */
static bool open_callback(struct archive *archive, void *context, archive_read_callback *read)
{
    archive_read_set_read_callback(archive, read);
    return archive_read_set_callback_data(archive, context) == ARCHIVE_OK &&
           archive_read_open1(archive) == ARCHIVE_OK;
}

static bool open_recorded(struct reader *reader, void *context, archive_read_callback *read)
{
    raw_tar_record(&reader->raw, read, context);
    return open_callback(reader->archive, &reader->raw, raw_tar_callback);
}

bool reader_open_callback(struct reader *reader, void *context, archive_read_callback *read)
{
    return open_recorded(reader, context, read) || reader_report(reader);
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

/* The program of --use-compress-program gets the file's own bytes, even if they are a hufar stream.
 * The caller reports a failure. */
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
           open_recorded(reader, decompressor, decompressor_read);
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

/* libarchive tells the format only after the first header. Before that, it tells whether the format
 * has "capabilities", as zip, 7zip and rar have. */
static bool may_need_seeking(const struct reader *reader)
{
    return archive_read_format_capabilities(reader->archive) != ARCHIVE_READ_FORMAT_CAPS_NONE;
}

/* For a seekable input, before its first header is read. */
static bool may_be_tar(const struct reader *reader, const struct input *input)
{
    if (may_need_seeking(reader))
        return false;
    struct hfr_tar_record first;
    return hufar_filter_is_active(reader->filter) ||
           (input_read_at(input, 0, &first, sizeof first) == sizeof first &&
            hfr_tar_record_is_header(&first));
}

/* A decompressor can neither skip nor seek, so a file is first opened without one. It is opened
 * again if it has a filter of libarchive's, or if --verify must see what follows a tar's end
 * marker. */
static bool needs_decompressor(const struct reader *reader, const struct input *input)
{
    return archive_filter_count(reader->archive) > 1 ||
           (reader->command->verify && may_be_tar(reader, input));
}

/* Copies all that the decompressor gives, beginning with what libarchive has read ahead. */
static bool spool_contents(struct reader *reader, struct spool *spool)
{
    char buffer[16 * 1024];
    ssize_t size;
    while ((size = raw_tar_read(&reader->raw, (int64_t)spool->sink.size, buffer, sizeof buffer)) >
           0)
        if (!spool_take(spool, buffer, (size_t)size, 0))
            return false;
    if (size < 0)
        return cli_error("%s: cannot go back to its start", reader->name);

    const void *data = NULL;
    while ((size = decompressor_read(NULL, &reader->decompressor, &data)) > 0)
        if (!spool_take(spool, data, (size_t)size, 0))
            return false;
    bool has_more;
    reader->at_end = decompressor_finish(&reader->decompressor, reader->entry, 0, &has_more);
    return reader->at_end || reader_report(reader);
}

/* 7zip cannot be read without seeking, and a zip read so has files in place of its symbolic links,
 * since it lists the types of its members at its end. Such formats go through a temporary file. */
static bool open_streamed(struct reader *reader, const struct command *command,
                          const struct input *input)
{
    if (!open_as(reader, command, input, true))
        return false;
    if (runs_program(command) || !may_need_seeking(reader))
        return true;

    struct spool spool;
    struct input copy = {.name = input->name};
    if (!spool_open(&spool, input->name))
        return false;
    bool ok = spool_contents(reader, &spool) && spool_rewind(&spool, &copy.source);
    ok = reader_close(reader) && ok;
    *reader = (struct reader){0};
    ok = ok && open_as(reader, command, &copy, false);
    reader->source.fd = spool.sink.fd;
    reader->owns_source = true;
    return ok;
}

bool reader_open(struct reader *reader, const struct command *command, const struct input *input)
{
    if (runs_program(command) || !input->source.seekable)
        return open_streamed(reader, command, input);
    if (!open_as(reader, command, input, false))
        return false;
    if (!needs_decompressor(reader, input)) {
        raw_tar_use_file(&reader->raw, input,
                         hufar_filter_is_active(reader->filter) ? &command->codec : NULL);
        return true;
    }

    reader_close(reader);
    *reader = (struct reader){0};
    if (lseek(input->source.fd, (off_t)input->source.start, SEEK_SET) < 0)
        return cli_system_error(errno, "%s: cannot seek", input->name);
    return open_streamed(reader, command, input);
}
