/* The data is read here and not by archive_read_disk, which reads only 64 KiB at a time, and gives
 * up on the whole tree after one read error. */
#include "cli/huftar/store.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/huftar/paths.h"
#include "cli/huftar/pieces.h"

/* Few system calls, and still in the L2 cache when the encoder takes it. */
enum { PIECE_SIZE = 128 * 1024 };

bool store_open(struct store *store, struct writer *writer)
{
    *store = (struct store){writer, archive_entry_linkresolver_new(), malloc(PIECE_SIZE)};
    if (!store->links || !store->buffer)
        return cli_memory_error();
    archive_entry_linkresolver_set_strategy(store->links, archive_format(writer->archive));
    return true;
}

static bool has_data(struct archive_entry *entry)
{
    return archive_entry_filetype(entry) == AE_IFREG && archive_entry_size(entry) > 0;
}

/* A file being read. */
struct source {
    const char *path;
    int fd;
    int64_t offset; /* of the next byte for the archive */
    size_t ready;   /* bytes from there that are in the buffer */
};

/* Fills the buffer, up to `end` at most. Returns 0 or an errno value. */
static int read_piece(const struct store *store, struct source *source, int64_t end)
{
    const int64_t left = end - source->offset;
    const size_t wanted = left < PIECE_SIZE ? (size_t)left : PIECE_SIZE;
    ssize_t size;
    while ((size = pread(source->fd, store->buffer, wanted, source->offset)) < 0)
        if (errno != EINTR)
            return errno;
    source->ready = (size_t)size;
    return 0;
}

/* The file was examined a moment ago, and something else may have taken its name since. */
static bool check_source(const struct store *store, struct source *source,
                         struct archive_entry *entry)
{
    struct stat status;
    if (fstat(source->fd, &status) != 0)
        return cli_system_error(errno, "%s: cannot open", source->path);
    if (!S_ISREG(status.st_mode) || (int64_t)status.st_ino != archive_entry_ino64(entry))
        return cli_error("%s: was replaced while being archived", source->path);
    if (archive_entry_sparse_count(entry) > 0)
        return true;
    const int error = read_piece(store, source, archive_entry_size(entry));
    return error == 0 || cli_system_error(error, "%s: cannot read", source->path);
}

/* Reads the first piece too, so that a file which cannot be read gets no header. */
static bool open_source(const struct store *store, struct source *source,
                        struct archive_entry *entry)
{
    *source = (struct source){.path = archive_entry_sourcepath(entry), .fd = -1};
    const char *rest = source->path;
    const int folder = path_reach(&rest);
    if (folder != -1)
        source->fd = openat(folder, rest, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    path_release(folder);

    if (source->fd < 0)
        cli_system_error(errno, "%s: cannot open", source->path);
    else if (check_source(store, source, entry))
        return true;
    else
        close(source->fd);
    store->writer->incomplete = true;
    return false;
}

static bool report_shrinking(const char *path, int64_t offset)
{
    return cli_error("%s: shrank while being read; archived with zeros from byte %" PRId64, path,
                     offset);
}

static bool copy_up_to(const struct store *store, struct source *source, int64_t end)
{
    for (; source->offset < end; source->ready = 0) {
        const int error = source->ready > 0 ? 0 : read_piece(store, source, end);
        if (error != 0)
            return cli_system_error(
                error, "%s: archived with zeros from byte %" PRId64 ", which cannot be read",
                source->path, source->offset);
        if (source->ready == 0)
            return report_shrinking(source->path, source->offset);
        if (!writer_take(store->writer, store->buffer, source->ready, source->offset))
            return false;
        source->offset += (int64_t)source->ready;
    }
    return true;
}

/* Formats that keep holes drop the zeros that stand for them, and the others need them. */
static bool copy_sparse(const struct store *store, struct source *source,
                        struct archive_entry *entry)
{
    int64_t start;
    int64_t length;
    while (archive_entry_sparse_next(entry, &start, &length) == ARCHIVE_OK)
        if (!give_zeros(writer_take, store->writer, &source->offset, start) ||
            !copy_up_to(store, source, start + length))
            return false;

    /* No read would notice the loss of a hole at the end. */
    const off_t size = lseek(source->fd, 0, SEEK_END);
    return size < 0 || size >= archive_entry_size(entry) || report_shrinking(source->path, size);
}

static void copy_data(const struct store *store, struct source *source, struct archive_entry *entry)
{
    struct writer *writer = store->writer;
    const int64_t size = archive_entry_size(entry);
    const bool whole = archive_entry_sparse_reset(entry) > 0 ? copy_sparse(store, source, entry)
                                                             : copy_up_to(store, source, size);
    writer->incomplete |= !whole;
    if (!writer->broken)
        give_zeros(writer_take, writer, &source->offset, size);
}

static void write_entry(const struct store *store, struct archive_entry *entry)
{
    struct source source;
    if (store->writer->broken)
        return;
    if (!has_data(entry)) {
        writer_begin_member(store->writer, entry);
    } else if (open_source(store, &source, entry)) {
        if (writer_begin_member(store->writer, entry) && has_data(entry))
            copy_data(store, &source, entry);
        close(source.fd);
    }
}

static void write_and_free(const struct store *store, struct archive_entry *entry)
{
    if (entry)
        write_entry(store, entry);
    archive_entry_free(entry);
}

/* Otherwise the file's other names would be stored as links to a member that is not there. */
static bool is_readable(const struct store *store, struct archive_entry *entry)
{
    struct source source;
    if (!open_source(store, &source, entry))
        return false;
    close(source.fd);
    return true;
}

/* The resolver may keep the entry until after a -C, so it gets a copy with a full path. */
static void add_linked(const struct store *store, struct archive_entry *original)
{
    if (has_data(original) && !is_readable(store, original))
        return;
    char *path = path_make_absolute(archive_entry_sourcepath(original));
    struct archive_entry *entry = path ? archive_entry_clone(original) : NULL;
    struct archive_entry *spare = NULL;
    if (entry) {
        archive_entry_copy_sourcepath(entry, path);
        archive_entry_linkify(store->links, &entry, &spare);
        write_and_free(store, entry);
        write_and_free(store, spare);
    } else {
        store->writer->broken = true;
        if (path)
            cli_memory_error();
    }
    free(path);
}

void store_add(struct store *store, struct archive_entry *entry)
{
    if (archive_entry_nlink(entry) > 1 && archive_entry_filetype(entry) != AE_IFDIR)
        add_linked(store, entry);
    else
        write_entry(store, entry);
}

void store_close(struct store *store)
{
    while (store->links) {
        struct archive_entry *entry = NULL;
        struct archive_entry *spare = NULL;
        archive_entry_linkify(store->links, &entry, &spare);
        if (!entry)
            break;
        write_and_free(store, entry);
    }
    archive_entry_linkresolver_free(store->links);
    free(store->buffer);
}
