#include "cli/huftar/create/writer.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/huftar/args/module_options.h"
#include "cli/huftar/common/archive_error.h"
#include "cli/huftar/common/charset.h"
#include "cli/huftar/common/edit_entry.h"
#include "cli/huftar/common/error_text.h"
#include "cli/huftar/common/paths.h"
#include "cli/huftar/create/in_place.h"
#include "cli/huftar/create/stages.h"

/* For a file, where tar's usual 10 KiB would only cost system calls. */
enum { FILE_BLOCK_SIZE = 128 * 1024 };

static bool continues(const struct writer *writer, enum old_archive_kind kind)
{
    return writer->old && writer->old->kind == kind;
}

static bool has_old_members(const struct writer *writer)
{
    return continues(writer, OLD_PLAIN_TAR) || continues(writer, OLD_STREAM);
}

static bool report_broken(struct writer *writer)
{
    const char *name = writer->output.name;
    const char *text = writer->filter ? hufar_filter_error_string(writer->filter) : "";
    const bool is_reported = writer->broken;
    writer->broken = true;
    if (writer->sink.error != 0)
        return cli_system_error(writer->sink.error, "%s: cannot write", name);
    if (is_reported)
        return false;
    return *text ? cli_error("%s: %s", name, text) : report_archive_error(writer->archive, name);
}

/* libarchive's own callback can lose a short write of the last block. */
static la_ssize_t write_to_sink(struct archive *archive, void *context, const void *data,
                                size_t size)
{
    struct writer *writer = context;
    (void)archive;
    if (writer->broken || writer->sink.error != 0)
        return -1;
    if (!continues(writer, OLD_STREAM))
        return cli_sink_write(&writer->sink, data, size) == 0 ? (la_ssize_t)size : -1;
    writer->broken = !splice_write(&writer->splice, &writer->sink, data, size);
    return writer->broken ? -1 : (la_ssize_t)size;
}

bool writer_is_tar(const struct writer *writer)
{
    return (archive_format(writer->archive) & ARCHIVE_FORMAT_BASE_MASK) == ARCHIVE_FORMAT_TAR;
}

static bool set_format(struct writer *writer)
{
    const struct command *command = writer->command;
    struct format_choice choice = format_choice_make(command);
    if (has_old_members(writer))
        choice = (struct format_choice){.format =
                                            command->format ? command->format : writer->old->format,
                                        .huffman = continues(writer, OLD_STREAM)};
    if (!stages_add(writer->archive, command, choice))
        return false;
    if (writer->old && !writer_is_tar(writer))
        return cli_error("%s: -r and -u write only tar, not %s", command->archive, choice.format);

    if (continues(writer, OLD_STREAM))
        return splice_open(&writer->splice, writer->old, command);
    if (choice.huffman)
        writer->filter = module_options_new_filter(&command->codec, true);
    if (writer->filter)
        hufar_filter_set_index(writer->filter, !command->no_index);
    return !choice.huffman || writer->filter;
}

/* Tapes need whole blocks, and readers of a plain tar expect them on a pipe. After compressed
 * data, the padding would upset the decompressor. */
static int open_without_filter(struct writer *writer)
{
    struct archive *archive = writer->archive;
    const int block_size = writer->command->block_size;
    const bool in_place = writer->output.in_place && !writer->old;
    const bool pads = S_ISCHR(writer->output_file.st_mode) ||
                      ((in_place || block_size != 0) && archive_filter_count(archive) == 0);
    if (block_size != 0 || !in_place)
        archive_write_set_bytes_per_block(archive, block_size != 0 ? block_size : FILE_BLOCK_SIZE);
    archive_write_set_bytes_in_last_block(archive, pads ? 0 : 1);
    cli_sink_init(&writer->sink, writer->output.fd);
    return archive_write_open(archive, writer, NULL, write_to_sink, NULL);
}

static bool start_output(struct writer *writer)
{
    const int fd = writer->output.fd;
    if (fstat(fd, &writer->output_file) != 0)
        return cli_system_error(errno, "%s: cannot create", writer->output.name);
    if (writer->filter && isatty(fd))
        return cli_error("will not write compressed data to a terminal; name a file with -f");
    const int status = writer->filter ? hufar_write_open_fd(writer->filter, writer->archive, fd)
                                      : open_without_filter(writer);
    return status == ARCHIVE_OK || report_broken(writer);
}

/* A broken archive gets no end marker, so that no reader takes it for complete. */
static void release(struct writer *writer)
{
    if (writer->filter && writer->broken)
        hufar_filter_abort(writer->filter);
    archive_write_free(writer->archive);
    hufar_filter_free(writer->filter);
    splice_close(&writer->splice);
    inode_numbers_free(&writer->inodes);
}

static bool names_descriptor(const char *path)
{
    return strncmp(path, "/dev/std", 8) == 0 || strncmp(path, "/dev/fd/", 8) == 0 ||
           strncmp(path, "/proc/", 6) == 0;
}

/* As with any tar, an archive named by a symbolic link is written to the link's target, which need
 * not exist yet. stat() comes first because it obeys fs.protected_symlinks, and readlink() does
 * not. Names such as /dev/stdout stay as they are. */
static const char *output_path(struct writer *writer)
{
    const char *path = writer->command->archive;
    struct stat status;
    if (!path || names_descriptor(path))
        return path;
    const bool follows = lstat(path, &status) == 0 && S_ISLNK(status.st_mode) &&
                         (stat(path, &status) == 0
                              ? realpath(path, writer->link_target) != NULL
                              : errno == ENOENT && path_follow_dangling(path, writer->link_target));
    return follows ? writer->link_target : path;
}

/* A rename would replace even a file that the user may not write. */
static bool may_replace(const struct command *command)
{
    const char *path = command->archive;
    struct stat status;
    if (path && !names_descriptor(path) && stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
        faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) != 0 && errno == EACCES)
        return cli_system_error(errno, "%s: is write-protected", path);

    hufar_catalog *catalog = hufar_catalog_new(command->codec.catalog);
    const bool ok =
        catalog ? cli_protect_tables(path, catalog, command->codec.table_file) : cli_memory_error();
    hufar_catalog_free(catalog);
    return ok;
}

/* A missing archive cannot be locked, so -r must not replace one that has appeared meanwhile. */
static bool open_output(struct writer *writer)
{
    if (continues(writer, OLD_PLAIN_TAR))
        return in_place_begin(&writer->output, writer->old);
    const unsigned flags = continues(writer, OLD_MISSING) ? 0 : CLI_OUTPUT_REPLACE;
    return cli_output_open(&writer->output, output_path(writer), flags, NULL);
}

/* Returns whether the output was committed. */
static bool close_output(struct writer *writer, bool commits)
{
    if (!commits)
        cli_output_abandon(&writer->output);
    const bool committed = commits && cli_output_commit(&writer->output);
    if (continues(writer, OLD_PLAIN_TAR))
        in_place_end(committed);
    return committed;
}

bool writer_open(struct writer *writer, const struct command *command,
                 const struct old_archive *old)
{
    *writer = (struct writer){.command = command, .old = old, .archive = archive_write_new()};
    if (!writer->archive)
        return cli_memory_error();
    listing_init(&writer->listing, stderr, "a ", command->verbosity > 1);

    const bool opened = may_replace(command) && set_format(writer) && open_output(writer);
    if (opened && start_output(writer))
        return true;
    writer->broken = true;
    release(writer);
    if (opened)
        close_output(writer, false);
    return false;
}

bool writer_wants(const struct writer *writer, struct archive_entry *entry)
{
    return !writer->old || !old_members_cover(&writer->old->members, entry);
}

/* Warnings that do not make the exit status 1: few formats can hold a socket, and newc warns of
 * every inode number above 32 bits. */
static bool loses_nothing(const struct writer *writer, struct archive_entry *entry, int status)
{
    return archive_entry_filetype(entry) == AE_IFSOCK ||
           (status == ARCHIVE_WARN && error_is_truncated_inode(writer->archive));
}

static bool make_reproducible(struct writer *writer, struct archive_entry *entry)
{
    edit_entry_mode_and_times(writer->command, entry);
    const int format = archive_format(writer->archive) & ARCHIVE_FORMAT_BASE_MASK;
    if (writer->command->has_mtime && format == ARCHIVE_FORMAT_CPIO)
        writer->broken |= !inode_numbers_assign(&writer->inodes, entry);
    return !writer->broken;
}

bool writer_begin_member(struct writer *writer, struct archive_entry *entry)
{
    if (!make_reproducible(writer, entry))
        return false;
    if (writer->command->verbosity > 0)
        listing_print(&writer->listing, entry);
    if (archive_entry_filetype(entry) != AE_IFREG)
        archive_entry_set_size(entry, 0);

    if (!charset_suits_format(writer->archive, entry)) {
        writer->incomplete = true;
        return cli_error("%s: this format cannot hold a name that is not UTF-8; left out",
                         archive_entry_pathname(entry));
    }

    /* Out of memory, the pax writer may spoil a name or drop the data, and only errno shows it. */
    errno = 0;
    const int status = charset_write_header(writer->archive, entry);
    const bool lacked_memory = errno == ENOMEM;
    writer->member = archive_entry_pathname(entry);
    if (status == ARCHIVE_FATAL)
        return report_broken(writer);
    if (lacked_memory) {
        writer->broken = true;
        return cli_memory_error();
    }
    if (status != ARCHIVE_OK &&
        !(status == ARCHIVE_WARN && charset_stored_bytes(writer->archive))) {
        report_archive_error(writer->archive, writer->member);
        writer->incomplete |= !loses_nothing(writer, entry, status);
    }
    writer->members += status >= ARCHIVE_WARN;
    return status >= ARCHIVE_WARN;
}

bool writer_take(void *context, const void *data, size_t size, int64_t offset)
{
    struct writer *writer = context;
    (void)offset;
    const la_ssize_t written = archive_write_data(writer->archive, data, size);
    if (written < 0)
        return report_broken(writer);
    writer->data_size += size;
    cli_progress_update(writer->data_size);
    if ((size_t)written == size)
        return true;
    writer->incomplete = true;
    return cli_error("%s: the archive's format did not take all of its data", writer->member);
}

static bool finish(struct writer *writer)
{
    /* Close the archive first: the filter would not report a failure of the format itself, such
     * as in writing a zip's central directory. */
    if (archive_write_close(writer->archive) != ARCHIVE_OK || writer->sink.error != 0 ||
        (writer->filter && hufar_filter_close(writer->filter) != ARCHIVE_OK))
        return report_broken(writer);
    if (!continues(writer, OLD_STREAM))
        return true;
    writer->broken = writer->broken || !splice_finish(&writer->splice);
    return !writer->broken || report_broken(writer);
}

static bool passes_over_table(const struct writer *writer)
{
    if (writer->filter)
        return !hufar_filter_used_table(writer->filter);
    return writer->splice.encoder && !hufar_encoder_used_table(writer->splice.encoder);
}

bool writer_close(struct writer *writer)
{
    const bool adds_nothing = !writer->broken && writer->members == 0 && has_old_members(writer);
    writer->broken |= adds_nothing; /* the old archive stays as it is */
    if (!writer->broken && (writer->incomplete || writer->met_itself) && writer->members == 0) {
        writer->broken = true;
        cli_error("%s: not written, since no file could be archived", writer->output.name);
    }
    const bool finished = !writer->broken && finish(writer);
    const uint64_t size = writer->filter ? (uint64_t)hufar_filter_compressed_bytes(writer->filter)
                                         : writer->sink.size;
    const bool table_unused = passes_over_table(writer);
    release(writer);
    cli_progress_end();
    if (!close_output(writer, finished))
        return adds_nothing && !writer->incomplete;
    if (table_unused && !writer->command->first_match_only) /* with -c, -q means only this */
        cli_codec_warn_table_unused(&writer->command->codec);
    if (writer->command->totals)
        cli_note("Total bytes written: %" PRIu64, size);
    return !writer->incomplete;
}
