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
#include "cli/huftar/reader.h"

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

/* The file was examined a moment ago, and something else may have taken its name since. */
static int open_source(const struct store *store, struct archive_entry *entry)
{
    const char *path = archive_entry_sourcepath(entry);
    const char *rest = path;
    const int folder = path_reach(&rest);
    const int fd =
        folder == -1 ? -1 : openat(folder, rest, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    path_release(folder);

    struct stat status;
    if (fd < 0 || fstat(fd, &status) != 0)
        cli_system_error(errno, "%s: cannot open", path);
    else if (!S_ISREG(status.st_mode) || (int64_t)status.st_ino != archive_entry_ino64(entry))
        cli_error("%s: was replaced while being archived", path);
    else
        return fd;
    if (fd >= 0)
        close(fd);
    store->writer->incomplete = true;
    return -1;
}

static bool report_shrinking(const char *path, int64_t offset)
{
    return cli_error("%s: shrank while being read; archived with zeros from byte %" PRId64, path,
                     offset);
}

/* Copies the file from *offset up to `end`, and moves *offset as far as it came. */
static bool copy_range(const struct store *store, int fd, const char *path, int64_t *offset,
                       int64_t end)
{
    while (*offset < end) {
        const size_t wanted = end - *offset < PIECE_SIZE ? (size_t)(end - *offset) : PIECE_SIZE;
        const ssize_t size = pread(fd, store->buffer, wanted, *offset);
        if (size < 0 && errno == EINTR)
            continue;
        if (size < 0)
            return cli_system_error(
                errno, "%s: archived with zeros from byte %" PRId64 ", which cannot be read", path,
                *offset);
        if (size == 0)
            return report_shrinking(path, *offset);
        if (!writer_take(store->writer, store->buffer, (size_t)size, *offset))
            return false;
        *offset += size;
    }
    return true;
}

/* Formats that keep holes drop the zeros that stand for them, and the others need them. */
static bool copy_sparse(const struct store *store, int fd, struct archive_entry *entry,
                        int64_t *offset)
{
    const char *path = archive_entry_sourcepath(entry);
    int64_t start;
    int64_t length;
    while (archive_entry_sparse_next(entry, &start, &length) == ARCHIVE_OK)
        if (!give_zeros(writer_take, store->writer, offset, start) ||
            !copy_range(store, fd, path, offset, start + length))
            return false;

    /* No read would notice the loss of a hole at the end. */
    const off_t size = lseek(fd, 0, SEEK_END);
    return size < 0 || size >= archive_entry_size(entry) || report_shrinking(path, size);
}

static void copy_data(const struct store *store, int fd, struct archive_entry *entry)
{
    struct writer *writer = store->writer;
    const int64_t size = archive_entry_size(entry);
    int64_t offset = 0;
    const bool whole = archive_entry_sparse_reset(entry) > 0
                           ? copy_sparse(store, fd, entry, &offset)
                           : copy_range(store, fd, archive_entry_sourcepath(entry), &offset, size);
    writer->incomplete |= !whole;
    if (!writer->broken)
        give_zeros(writer_take, writer, &offset, size);
}

/* The file is opened first, so that one which cannot be read leaves no header. */
static void write_entry(const struct store *store, struct archive_entry *entry)
{
    if (store->writer->broken)
        return;
    if (!has_data(entry)) {
        writer_begin_member(store->writer, entry);
        return;
    }
    const int fd = open_source(store, entry);
    if (fd < 0)
        return;
    if (writer_begin_member(store->writer, entry) && has_data(entry))
        copy_data(store, fd, entry);
    close(fd);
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
    const int fd = open_source(store, entry);
    if (fd >= 0)
        close(fd);
    return fd >= 0;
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
