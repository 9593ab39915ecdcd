#include "cli/huftar/read/reader.h"

#include <errno.h>

#include "cli/common/message.h"
#include "cli/huftar/common/archive_error.h"
#include "cli/huftar/common/charset.h"
#include "cli/huftar/read/zeroed_start.h"

/* The outermost account comes first, since each layer replaces it with a vaguer one. */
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
    /* libarchive is silent in several places where the input runs out. */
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
    return !reader->failed;
}

static void show_progress(const struct reader *reader)
{
    if (reader->shows_progress)
        cli_progress_update(reader_position(reader));
}

/* Whether the input's own first bytes were taken for the end of a tar. */
static bool is_bare_and_empty(const struct reader *reader)
{
    return reader->filter && !hufar_filter_is_active(reader->filter) && reader_is_tar(reader) &&
           archive_filter_count(reader_filters(reader)) == 1 &&
           archive_file_count(reader->archive) == 0;
}

/* After the last member. Returns false if what follows it cannot be read. */
static bool check_ending(struct reader *reader)
{
    const int64_t end = archive_filter_bytes(reader->archive, 0);
    bool has_more = false;
    if (reader->decompressor.archive &&
        !decompressor_finish(&reader->decompressor, reader->entry, end, &has_more))
        return reader_report(reader);
    if (is_bare_and_empty(reader) &&
        (has_more || zeroed_start_is_damage(&reader->source, reader_position(reader)))) {
        reader->failed = true;
        return cli_error("%s: begins with zeros, but is no empty tar; --salvage can rescue a hufar "
                         "stream whose start is overwritten",
                         reader->name);
    }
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

struct archive_entry *reader_next(struct reader *reader)
{
    for (int previous = ARCHIVE_OK; !reader->broken && !reader->at_end;) {
        struct archive_entry *entry = reader->entry;
        const int status = reader->exact_names ? charset_read_exact_header(reader->archive, entry)
                                               : archive_read_next_header2(reader->archive, entry);
        show_progress(reader);
        if (status == ARCHIVE_EOF) {
            reader->at_end = check_ending(reader);
            reader->broken = !reader->at_end;
            break;
        }
        /* After a bad header libarchive tries each record in turn; a salvage knows better. */
        reader->broken = status == ARCHIVE_FATAL || (status == ARCHIVE_RETRY && !reader->filter);

        const bool harmless = status == ARCHIVE_WARN && charset_kept_bytes(reader->archive);
        const bool repeated = status == ARCHIVE_RETRY && previous == ARCHIVE_RETRY;
        if (status < ARCHIVE_OK && !harmless && !repeated)
            reader_report(reader);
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

bool reader_copy(struct reader *reader, const char *member, copy_data_fn *take, void *context)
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
            reader_report(reader);
            if (reader->needs_table && *reader->needs_table)
                return cli_error("%s: needs the missing table", member);
            return cli_error("%s: is not whole in the archive", member);
        }
        if (take && size > 0 && !take(context, data, size, offset))
            return false;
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
