#include "cli/huftab/tar_stream.h"

#include "cli/common/message.h"

static bool fail(struct archive *archive, const char *name)
{
    const char *cause = archive_error_string(archive);
    const int number = archive_errno(archive);
    if (number > 0)
        return cli_system_error(number, "%s", name);
    return cli_error("%s: %s", name, cause ? cause : "cannot be read");
}

static bool fail_writing(const struct tar_stream *tar)
{
    return !tar->consumer_failed && fail(tar->writer, "cannot make a tar");
}

static la_ssize_t pass_to_consumer(struct archive *archive, void *context, const void *data,
                                   size_t size)
{
    struct tar_stream *tar = context;
    (void)archive;
    tar->consumer_failed = tar->consumer_failed || !tar->consume(tar->context, data, size);
    return tar->consumer_failed ? -1 : (la_ssize_t)size;
}

bool tar_stream_open(struct tar_stream *tar, scan_fn *consume, void *context)
{
    *tar = (struct tar_stream){.consume = consume,
                               .context = context,
                               .writer = archive_write_new(),
                               .links = archive_entry_linkresolver_new()};
    if (!tar->writer || !tar->links ||
        archive_write_set_format_pax_restricted(tar->writer) != ARCHIVE_OK ||
        archive_write_set_bytes_per_block(tar->writer, 0) != ARCHIVE_OK ||
        archive_write_open(tar->writer, tar, NULL, pass_to_consumer, NULL) != ARCHIVE_OK)
        return cli_memory_error();
    archive_entry_linkresolver_set_strategy(tar->links, archive_format(tar->writer));
    return true;
}

void tar_stream_close(struct tar_stream *tar)
{
    /* Refuses what libarchive still writes as it closes. */
    tar->consumer_failed = true;
    if (tar->writer) {
        archive_write_fail(tar->writer);
        archive_write_close(tar->writer);
    }
    archive_write_free(tar->writer);
    archive_entry_linkresolver_free(tar->links);
}

bool tar_stream_begin_member(struct tar_stream *tar, struct archive_entry *entry)
{
    if (tar->in_member && archive_write_finish_entry(tar->writer) < ARCHIVE_WARN)
        return fail_writing(tar);
    tar->in_member = false;
    if (!entry || (archive_entry_filetype(entry) == AE_IFREG && !archive_entry_size_is_set(entry) &&
                   !archive_entry_hardlink(entry)))
        return true;

    /* huftar too leaves out what a tar cannot hold, such as a socket. */
    const int status = archive_write_header(tar->writer, entry);
    tar->in_member = status >= ARCHIVE_WARN;
    tar->members += tar->in_member;
    return status != ARCHIVE_FATAL || fail_writing(tar);
}

bool tar_stream_write(void *context, const void *data, size_t size)
{
    struct tar_stream *tar = context;
    tar->data_size += size;
    if (!tar->in_member)
        return tar->consume(tar->context, data, size);
    return archive_write_data(tar->writer, data, size) >= 0 || fail_writing(tar);
}

static bool add_entry(struct tar_stream *tar, struct archive *disk, struct archive_entry *entry,
                      scan_fn *take, void *context)
{
    struct archive_entry *spare = NULL; /* only cpio's links need it */
    archive_entry_linkify(tar->links, &entry, &spare);
    if (!tar_stream_begin_member(tar, entry))
        return false;
    if (archive_entry_filetype(entry) != AE_IFREG || archive_entry_size(entry) == 0)
        return true;

    const void *data = NULL;
    size_t size = 0;
    la_int64_t offset = 0;
    int status;
    while ((status = archive_read_data_block(disk, &data, &size, &offset)) == ARCHIVE_OK)
        if (!take(context, data, size))
            return false;
    return status == ARCHIVE_EOF || fail(disk, archive_entry_pathname(entry));
}

static bool add_entries(struct tar_stream *tar, struct archive *disk, struct archive_entry *entry,
                        const char *path, scan_fn *take, void *context)
{
    for (;;) {
        archive_entry_clear(entry);
        const int status = archive_read_next_header2(disk, entry);
        if (status == ARCHIVE_EOF)
            return true;
        const char *name = archive_entry_pathname(entry);
        if (status < ARCHIVE_WARN || !name)
            return fail(disk, name ? name : path);
        archive_read_disk_descend(disk);
        if (!add_entry(tar, disk, entry, take, context))
            return false;
    }
}

/* cli_walk() sorts the names, and the order of the files changes what matches can find. The search
 * for holes is off because it flushes each file to disk, and zeros cost next to nothing. */
bool tar_stream_add_tree(struct tar_stream *tar, const char *path, scan_fn *take, void *context)
{
    struct archive *disk = archive_read_disk_new();
    struct archive_entry *entry = archive_entry_new();
    bool ok = false;
    if (!disk || !entry || archive_read_disk_set_standard_lookup(disk) != ARCHIVE_OK ||
        archive_read_disk_set_symlink_hybrid(disk) != ARCHIVE_OK ||
        archive_read_disk_set_behavior(disk, ARCHIVE_READDISK_NO_SPARSE) != ARCHIVE_OK)
        cli_memory_error();
    else if (archive_read_disk_open(disk, path) != ARCHIVE_OK)
        fail(disk, path);
    else
        ok = add_entries(tar, disk, entry, path, take, context);
    archive_entry_free(entry);
    archive_read_free(disk);
    return ok;
}

bool tar_stream_finish(struct tar_stream *tar)
{
    return tar->members == 0 ||
           (archive_write_close(tar->writer) == ARCHIVE_OK && !tar->consumer_failed) ||
           fail_writing(tar);
}
