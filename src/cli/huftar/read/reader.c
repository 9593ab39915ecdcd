#include "cli/huftar/read/reader.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/huftar/common/archive_error.h"
#include "cli/huftar/common/charset.h"
#include "cli/huftar/common/error_text.h"
#include "cli/huftar/read/exact_names.h"
#include "cli/huftar/read/zeroed_start.h"

/* Prefers the hufar filter's message, then the decompressor's, since each later stage replaces the
 * cause with a vaguer one. */
bool reader_report(struct reader *reader)
{
    reader->failed = true;
    if (reader->bytes_lost && *reader->bytes_lost)
        return false;
    struct archive *archive =
        reader->decompressor.failed ? reader->decompressor.archive : reader->archive;
    const char *text = reader->filter ? hufar_filter_error_string(reader->filter) : "";
    if (*text)
        return cli_error("%s: %s", reader->name, text);
    /* libarchive sets no message in several places where the input runs out. */
    if (!archive_error_string(archive) && archive_errno(archive) != ENOMEM)
        return cli_error("%s: seems to be truncated", reader->name);
    return report_archive_error(archive, reader->name);
}

struct archive *reader_filters(const struct reader *reader)
{
    return reader->decompressor.archive ? reader->decompressor.archive : reader->archive;
}

uint64_t reader_position(const struct reader *reader)
{
    return reader->source.position + (uint64_t)hufar_filter_compressed_bytes(reader->filter);
}

bool reader_is_tar(const struct reader *reader)
{
    return (archive_format(reader->archive) & ARCHIVE_FORMAT_BASE_MASK) == ARCHIVE_FORMAT_TAR;
}

bool reader_has_data_with_last_link(const struct reader *reader)
{
    return archive_format(reader->archive) == ARCHIVE_FORMAT_CPIO_SVR4_NOCRC ||
           archive_format(reader->archive) == ARCHIVE_FORMAT_CPIO_SVR4_CRC;
}

bool reader_close(struct reader *reader)
{
    if (reader->filter && !reader->at_end)
        hufar_filter_abort(reader->filter);
    else if (reader->filter && hufar_filter_close(reader->filter) != ARCHIVE_OK)
        reader_report(reader);
    archive_read_free(reader->archive);
    archive_read_free(reader->decompressor.archive);
    archive_entry_free(reader->entry);
    hufar_filter_free(reader->filter);
    if (reader->owns_source)
        close(reader->source.fd);
    raw_tar_free(&reader->raw);
    name_set_free(&reader->converted_names);
    return !reader->failed;
}

static void show_progress(const struct reader *reader)
{
    if (reader->shows_progress)
        cli_progress_update(reader_position(reader));
}

/* libarchive takes no bytes at all, or any number of zeros, for an archive with no members. They
 * are more likely what a failed download or a crash has left of one. */
static bool check_memberless(struct reader *reader)
{
    if (archive_format(reader->archive) == ARCHIVE_FORMAT_EMPTY)
        return cli_error("%s: is empty", reader->name);

    /* A salvage, which has no filter, may begin a reader at the end marker. */
    struct decompressor *decompressor = reader->decompressor.archive ? &reader->decompressor : NULL;
    if (!reader->filter || !reader_is_tar(reader) ||
        !zeroed_start_is_damage(&reader->raw, decompressor, reader->command->block_size))
        return true;
    return cli_error("%s: begins with zeros, but is not an empty tar of a known block size (see "
                     "-b); --salvage can read a hufar stream whose start is overwritten",
                     reader->name);
}

/* After the last member. Returns false if the archive does not end there as it should. */
static bool check_ending(struct reader *reader)
{
    if (archive_file_count(reader->archive) == 0 && !reader->decompressor.failed &&
        !check_memberless(reader)) {
        reader->failed = true;
        return false;
    }

    const int64_t end = archive_filter_bytes(reader->archive, 0);
    bool has_more = false;
    if (reader->decompressor.archive &&
        !decompressor_finish(&reader->decompressor, reader->entry, end, &has_more))
        return reader_report(reader);
    if (!reader->command->verify || !reader_is_tar(reader))
        return true;

    if (end == archive_read_header_position(reader->archive)) {
        reader->failed = true;
        cli_error("%s: has no end-of-archive marker, so it may be truncated", reader->name);
    } else if (has_more) {
        cli_warning("%s: more follows the end of the tar; for joined archives, use --ignore-zeros",
                    reader->name);
    }
    return true;
}

static bool sets_header_charset(const char *options)
{
    return options && strstr(options, "hdrcharset");
}

/* Whether the user has told libarchive which character set the headers are in. */
static bool has_header_charset(const struct command *command)
{
    return command->mode != MODE_CREATE && (sets_header_charset(command->libarchive_options) ||
                                            sets_header_charset(command->default_options));
}

/* Whether names are the stored bytes. Inside a filter of libarchive's own, as only a salvage has
 * it, those cannot be seen. */
static bool has_exact_names(const struct reader *reader)
{
    return reader_is_tar(reader) && charset_is_utf8() && !has_header_charset(reader->command) &&
           archive_filter_count(reader->archive) == 1;
}

/* Whether a warning says only that the tar reader fell back on a name's stored bytes. */
static bool kept_stored_bytes(const struct reader *reader)
{
    return reader_is_tar(reader) && !has_header_charset(reader->command) &&
           error_is_unconverted_name(reader->archive);
}

/* archive_read_next_header2(), with a tar's names as they are stored. */
static int read_header(struct reader *reader)
{
    struct archive *archive = reader->archive;
    int status = archive_read_next_header2(archive, reader->entry);
    if (status == ARCHIVE_WARN && kept_stored_bytes(reader))
        status = ARCHIVE_OK;
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN)
        return status;

    const int64_t start = archive_read_header_position(archive);
    if (has_exact_names(reader) && exact_names_may_differ(reader->entry) &&
        !exact_names_restore(reader->entry, &reader->raw, start,
                             archive_filter_bytes(archive, 0))) {
        archive_set_error(archive, 0, "cannot read the stored names of %s",
                          archive_entry_pathname(reader->entry));
        status = ARCHIVE_FAILED;
    }
    raw_tar_release_header(&reader->raw, start);
    return status;
}

struct archive_entry *reader_next(struct reader *reader)
{
    for (int previous = ARCHIVE_OK; !reader->broken && !reader->at_end;) {
        const int status = read_header(reader);
        show_progress(reader);
        if (status == ARCHIVE_EOF) {
            reader->at_end = check_ending(reader);
            reader->broken = !reader->at_end;
            break;
        }
        /* After a bad header libarchive tries each following record. A salvage does not let it,
         * having found the next header in its first pass. */
        reader->broken = status == ARCHIVE_FATAL || (status == ARCHIVE_RETRY && !reader->filter);

        const bool repeated = status == ARCHIVE_RETRY && previous == ARCHIVE_RETRY;
        if (status < ARCHIVE_OK && !repeated)
            reader_report(reader);
        previous = status;
        if (status != ARCHIVE_OK && status != ARCHIVE_WARN)
            continue;

        const char *name = archive_entry_pathname(reader->entry);
        if (name && *name) {
            reader->member_number++;
            return reader->entry;
        }
        reader->failed = true;
        cli_error("%s: skipping a member whose name is empty or unreadable", reader->name);
    }
    return NULL;
}

/* Formats that store names as bytes may repeat one on purpose, and the last member wins. */
static bool converts_names(const struct reader *reader)
{
    if (has_header_charset(reader->command))
        return true;
    switch (archive_format(reader->archive) & ARCHIVE_FORMAT_BASE_MASK) {
    case ARCHIVE_FORMAT_TAR:
        return archive_format(reader->archive) == ARCHIVE_FORMAT_TAR_PAX_INTERCHANGE &&
               !has_exact_names(reader);
    case ARCHIVE_FORMAT_AR:
    case ARCHIVE_FORMAT_CPIO:
    case ARCHIVE_FORMAT_MTREE:
        return false;
    default:
        return true;
    }
}

bool reader_claim_name(struct reader *reader, struct archive_entry *entry)
{
    const char *name = archive_entry_pathname(entry);
    if (!charset_has_non_ascii(name) || !converts_names(reader))
        return true;
    if (!name_set_has(&reader->converted_names, name))
        return name_set_add(&reader->converted_names, name);
    return cli_error("%s: left out, as an earlier member has the same name once both are "
                     "converted to composed Unicode",
                     name);
}

/* An mtree specification states sizes but has no data of its own. libarchive reports no error if a
 * file is missing, and its data would become zeros. */
static bool check_data_size(struct reader *reader, const char *member, int64_t size)
{
    if (archive_format(reader->archive) != ARCHIVE_FORMAT_MTREE ||
        size >= archive_entry_size(reader->entry))
        return true;
    reader->failed = true;
    if (reader->command->mode == MODE_CREATE)
        return cli_error("%s: is listed in %s, but its data is missing", member, reader->name);
    return cli_error("%s: has no data, as %s is only an mtree specification", member, reader->name);
}

bool reader_copy(struct reader *reader, const char *member, copy_data_fn *take, void *context)
{
    for (int64_t end = 0;;) {
        const void *data;
        size_t size;
        int64_t offset;
        const int status = archive_read_data_block(reader->archive, &data, &size, &offset);
        if (status == ARCHIVE_EOF)
            return check_data_size(reader, member, end);
        if (status != ARCHIVE_OK) { /* a wrong CRC in a zip is only a warning to libarchive */
            reader->broken = status == ARCHIVE_FATAL;
            reader_report(reader);
            if (reader->needs_table && *reader->needs_table)
                return cli_error("%s: needs the missing table", member);
            return cli_error("%s: is incomplete or damaged in the archive", member);
        }
        if (take && size > 0 && !take(context, data, size, offset))
            return false;
        end = offset + (int64_t)size;
        show_progress(reader);
    }
}

struct dense_copy {
    copy_data_fn *take;
    void *context;
    int64_t offset;
};

static bool take_densely(void *context, const void *data, size_t size, int64_t offset)
{
    struct dense_copy *copy = context;
    if (!copy_data_zeros(copy->take, copy->context, &copy->offset, offset))
        return false;
    copy->offset += (int64_t)size;
    return copy->take(copy->context, data, size, offset);
}

bool reader_copy_dense(struct reader *reader, struct archive_entry *entry, copy_data_fn *take,
                       void *context)
{
    struct dense_copy copy = {take, context, 0};
    const int64_t size = archive_entry_filetype(entry) == AE_IFREG ? archive_entry_size(entry) : 0;
    return reader_copy(reader, archive_entry_pathname(entry), take_densely, &copy) &&
           copy_data_zeros(take, context, &copy.offset, size);
}
