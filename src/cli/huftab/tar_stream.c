#include "cli/huftab/tar_stream.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "cli/common/message.h"

/* The search for holes flushes a file to disk, and in a small one they save next to nothing. */
enum { SPARSE_SIZE_MIN = 1 << 20 };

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

struct tree {
    struct tar_stream *tar;
    struct archive *disk;
    struct archive_entry *entry;
    scan_fn *take;
    void *context;
};

/* The tar's writer expects a hole as zeros, and drops them. */
static bool add_hole(const struct tree *tree, la_int64_t size)
{
    static char zeros[64 << 10];
    for (; size > 0; size -= (la_int64_t)sizeof zeros)
        if (!tree->take(tree->context, zeros,
                        size < (la_int64_t)sizeof zeros ? (size_t)size : sizeof zeros))
            return false;
    return true;
}

static bool add_data(const struct tree *tree)
{
    const void *data = NULL;
    size_t size = 0;
    la_int64_t offset = 0;
    la_int64_t done = 0;
    int status;
    while ((status = archive_read_data_block(tree->disk, &data, &size, &offset)) == ARCHIVE_OK) {
        if (!add_hole(tree, offset - done) || !tree->take(tree->context, data, size))
            return false;
        done = offset + (la_int64_t)size;
    }
    if (status != ARCHIVE_EOF)
        return fail(tree->disk, archive_entry_pathname(tree->entry));
    return archive_entry_sparse_count(tree->entry) == 0 ||
           add_hole(tree, archive_entry_size(tree->entry) - done);
}

static bool is_denied(const char *directory)
{
    return faccessat(AT_FDCWD, directory, R_OK | X_OK, AT_EACCESS) != 0 && errno == EACCES;
}

static bool add_entry(const struct tree *tree)
{
    struct archive_entry *entry = tree->entry;
    struct archive_entry *spare = NULL; /* only cpio's links need it */

    /* libarchive would not say which directory it cannot enter, or why. */
    if (archive_entry_filetype(entry) == AE_IFDIR && is_denied(archive_entry_pathname(entry)))
        return cli_system_error(EACCES, "%s", archive_entry_pathname(entry));
    archive_read_disk_descend(tree->disk);
    archive_entry_linkify(tree->tar->links, &entry, &spare);
    return tar_stream_begin_member(tree->tar, entry) &&
           (archive_entry_filetype(entry) != AE_IFREG || archive_entry_size(entry) == 0 ||
            add_data(tree));
}

static bool add_entries(const struct tree *tree, const char *path)
{
    for (;;) {
        archive_entry_clear(tree->entry);
        const int status = archive_read_next_header2(tree->disk, tree->entry);
        if (status == ARCHIVE_EOF)
            return true;
        const char *name = archive_entry_pathname(tree->entry);
        if (status < ARCHIVE_WARN || !name)
            return fail(tree->disk, name ? name : path);
        if (!add_entry(tree))
            return false;
    }
}

static int choose_search_for_holes(struct archive *disk, void *context, struct archive_entry *entry)
{
    (void)context;
    archive_read_disk_set_behavior(
        disk, archive_entry_size(entry) < SPARSE_SIZE_MIN ? ARCHIVE_READDISK_NO_SPARSE : 0);
    return 1;
}

/* cli_walk() will not do: it sorts the names, and their order changes what matches can find. */
bool tar_stream_add_tree(struct tar_stream *tar, const char *path, scan_fn *take, void *context)
{
    const struct tree tree = {tar, archive_read_disk_new(), archive_entry_new(), take, context};
    bool ok = false;
    if (!tree.disk || !tree.entry ||
        archive_read_disk_set_standard_lookup(tree.disk) != ARCHIVE_OK ||
        archive_read_disk_set_symlink_hybrid(tree.disk) != ARCHIVE_OK ||
        archive_read_disk_set_metadata_filter_callback(tree.disk, choose_search_for_holes, NULL) !=
            ARCHIVE_OK)
        cli_memory_error();
    else if (archive_read_disk_open(tree.disk, path) != ARCHIVE_OK)
        fail(tree.disk, path);
    else
        ok = add_entries(&tree, path);
    archive_entry_free(tree.entry);
    archive_read_free(tree.disk);
    return ok;
}

bool tar_stream_finish(struct tar_stream *tar)
{
    return tar->members == 0 ||
           (archive_write_close(tar->writer) == ARCHIVE_OK && !tar->consumer_failed) ||
           fail_writing(tar);
}
