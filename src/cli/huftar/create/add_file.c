/* Reads a file into the archive, and checks that it did not change meanwhile. archive_read_disk
 * could read the data, but takes only 64 KiB at a time, and gives up on the whole tree after one
 * read error. */
#include "cli/huftar/create/add_file.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/huftar/common/copy_data.h"
#include "cli/huftar/common/file_change.h"
#include "cli/huftar/common/paths.h"
#include "cli/huftar/create/fingerprint.h"

/* Large enough for few system calls, and small enough to stay in the L2 cache for the encoder. */
enum { PIECE_SIZE = 128 * 1024 };

bool file_adder_open(struct file_adder *adder, struct writer *writer)
{
    *adder = (struct file_adder){
        .writer = writer, .links = archive_entry_linkresolver_new(), .buffer = malloc(PIECE_SIZE)};
    if (!adder->links || !adder->buffer)
        return cli_memory_error();
    archive_entry_linkresolver_set_strategy(adder->links, archive_format(writer->archive));
    if (!writer->command->checks_links)
        return true;
    adder->link_counts = archive_entry_linkresolver_new();
    if (!adder->link_counts)
        return cli_memory_error();
    archive_entry_linkresolver_set_strategy(adder->link_counts, ARCHIVE_FORMAT_TAR);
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
    int64_t offset;       /* of the next byte for the archive */
    size_t ready;         /* bytes from there that are in the buffer */
    struct stat opened;   /* its state before the first read */
    uint64_t fingerprint; /* of the pieces read so far */
};

/* Fills the buffer, up to `end` at most. Returns 0 or an errno value. */
static int read_piece(const struct file_adder *adder, struct source *source, int64_t end)
{
    const int64_t left = end - source->offset;
    const size_t wanted = left < PIECE_SIZE ? (size_t)left : PIECE_SIZE;
    ssize_t size;
    while ((size = pread(source->fd, adder->buffer, wanted, source->offset)) < 0)
        if (errno != EINTR)
            return errno;
    source->ready = (size_t)size;
    source->fingerprint = fingerprint_add(source->fingerprint, adder->buffer, source->ready);
    return 0;
}

/* The file was examined a moment ago, and something else may have taken its name since. */
static bool check_source(const struct file_adder *adder, struct source *source,
                         struct archive_entry *entry)
{
    struct stat *status = &source->opened;
    if (fstat(source->fd, status) != 0)
        return cli_system_error(errno, "%s: cannot open", source->path);
    if (!S_ISREG(status->st_mode) || (int64_t)status->st_ino != archive_entry_ino64(entry))
        return cli_error("%s: was replaced while being archived", source->path);
    status->st_size = archive_entry_size(entry); /* the header will have this one */
    if (archive_entry_sparse_count(entry) > 0)
        return true;
    const int error = read_piece(adder, source, archive_entry_size(entry));
    return error == 0 || cli_system_error(error, "%s: cannot read", source->path);
}

/* Reads the first piece too, so that a file which cannot be read gets no header. */
static bool open_source(const struct file_adder *adder, struct source *source,
                        struct archive_entry *entry)
{
    const char *path = archive_entry_sourcepath(entry);
    *source = (struct source){.path = path, .fd = path_open(path, O_RDONLY)};
    if (source->fd < 0)
        cli_system_error(errno, "%s: cannot open", source->path);
    else if (check_source(adder, source, entry))
        return true;
    else
        close(source->fd);
    adder->writer->incomplete = true;
    return false;
}

static bool report_shrinking(const char *path, int64_t offset)
{
    return cli_error("%s: shrank while being read; archived with zeros from byte %" PRId64, path,
                     offset);
}

static bool copy_up_to(const struct file_adder *adder, struct source *source, int64_t end)
{
    for (; source->offset < end; source->ready = 0) {
        const int error = source->ready > 0 ? 0 : read_piece(adder, source, end);
        if (error != 0)
            return cli_system_error(
                error, "%s: archived with zeros from byte %" PRId64 ", which cannot be read",
                source->path, source->offset);
        if (source->ready == 0)
            return report_shrinking(source->path, source->offset);
        if (!writer_take(adder->writer, adder->buffer, source->ready, source->offset))
            return false;
        source->offset += (int64_t)source->ready;
    }
    return true;
}

/* Holes are passed on as zeros. A format that records holes drops them, and the others need them.
 */
static bool copy_sparse(const struct file_adder *adder, struct source *source,
                        struct archive_entry *entry)
{
    int64_t start;
    int64_t length;
    while (archive_entry_sparse_next(entry, &start, &length) == ARCHIVE_OK)
        if (!copy_data_zeros(writer_take, adder->writer, &source->offset, start) ||
            !copy_up_to(adder, source, start + length))
            return false;

    /* A hole at the end is never read, so only the size shows whether the file has shrunk. */
    const off_t size = lseek(source->fd, 0, SEEK_END);
    return size < 0 || size >= archive_entry_size(entry) || report_shrinking(source->path, size);
}

static bool read_up_to(const struct file_adder *adder, struct source *source, int64_t end)
{
    for (; source->offset < end; source->offset += (int64_t)source->ready)
        if (read_piece(adder, source, end) != 0 || source->ready == 0)
            return false;
    return true;
}

/* Reads the same pieces again, and says whether they are still what the archive got. */
static bool reads_the_same(const struct file_adder *adder, const struct source *source,
                           struct archive_entry *entry)
{
    struct source again = {.fd = source->fd};
    bool ok = archive_entry_sparse_reset(entry) > 0 ||
              read_up_to(adder, &again, archive_entry_size(entry));
    int64_t length;
    while (ok && archive_entry_sparse_next(entry, &again.offset, &length) == ARCHIVE_OK)
        ok = read_up_to(adder, &again, again.offset + length);
    return ok && again.fingerprint == source->fingerprint;
}

/* A file that has only grown, as logs do, is archived as it once was. Its size and times do not
 * tell that from a rewrite, so then its data is compared. */
static bool check_unchanged(const struct file_adder *adder, const struct source *source,
                            struct archive_entry *entry)
{
    enum file_change change = file_change_since(source->fd, &source->opened);
    if ((change == FILE_GREW || change == FILE_TOUCHED) && !reads_the_same(adder, source, entry))
        change = FILE_REWRITTEN;
    return file_change_report(change, source->path);
}

static void copy_data(const struct file_adder *adder, struct source *source,
                      struct archive_entry *entry)
{
    struct writer *writer = adder->writer;
    const int64_t size = archive_entry_size(entry);
    const bool complete = archive_entry_sparse_reset(entry) > 0 ? copy_sparse(adder, source, entry)
                                                                : copy_up_to(adder, source, size);
    writer->incomplete |= !complete || !check_unchanged(adder, source, entry);
    if (!writer->broken)
        copy_data_zeros(writer_take, writer, &source->offset, size);
}

static void write_entry(const struct file_adder *adder, struct archive_entry *entry)
{
    struct source source;
    if (adder->writer->broken)
        return;
    if (!has_data(entry)) {
        writer_begin_member(adder->writer, entry);
    } else if (open_source(adder, &source, entry)) {
        if (writer_begin_member(adder->writer, entry) && has_data(entry))
            copy_data(adder, &source, entry);
        close(source.fd);
    }
}

static void write_and_free(const struct file_adder *adder, struct archive_entry *entry)
{
    if (entry)
        write_entry(adder, entry);
    archive_entry_free(entry);
}

/* Checked before the link resolver sees the file. Otherwise its other names would be stored as
 * links to a member that is not there. */
static bool is_readable(const struct file_adder *adder, struct archive_entry *entry)
{
    struct source source;
    if (!open_source(adder, &source, entry))
        return false;
    close(source.fd);
    return true;
}

/* The resolver forgets a file once it has seen as many names as the file has links, but -C and -L
 * can give it more. Only cpio needs the true count, to tell which name is the last. */
static void linkify(const struct file_adder *adder, struct archive_entry **entry,
                    struct archive_entry **spare)
{
    const int format = archive_format(adder->writer->archive) & ARCHIVE_FORMAT_BASE_MASK;
    const unsigned count = archive_entry_nlink(*entry);
    if (format != ARCHIVE_FORMAT_CPIO)
        archive_entry_set_nlink(*entry, UINT_MAX);
    archive_entry_linkify(adder->links, entry, spare);
    if (format != ARCHIVE_FORMAT_CPIO && *entry)
        archive_entry_set_nlink(*entry, count);
}

/* -l needs the true counts, which linkify() hides, and so has a resolver of its own. */
static void count_link(const struct file_adder *adder, struct archive_entry *original)
{
    struct archive_entry *entry = archive_entry_clone(original);
    struct archive_entry *spare = NULL;
    if (entry)
        archive_entry_linkify(adder->link_counts, &entry, &spare);
    else
        adder->writer->broken = !cli_memory_error();
    archive_entry_free(entry);
}

static void report_missing_links(const struct file_adder *adder)
{
    unsigned missing;
    for (struct archive_entry *entry;
         (entry = archive_entry_partial_links(adder->link_counts, &missing));
         archive_entry_free(entry))
        cli_warning("%s: has hard links that are not in the archive (%u of %u)",
                    archive_entry_pathname(entry), missing, archive_entry_nlink(entry));
}

/* The resolver may keep the entry until after a -C, so it gets a copy with a full path. */
static void add_linked(const struct file_adder *adder, struct archive_entry *original)
{
    if (has_data(original) && !is_readable(adder, original))
        return;
    if (adder->link_counts)
        count_link(adder, original);
    char *path = path_make_absolute(archive_entry_sourcepath(original));
    struct archive_entry *entry = path ? archive_entry_clone(original) : NULL;
    struct archive_entry *spare = NULL;
    if (entry) {
        archive_entry_copy_sourcepath(entry, path);
        linkify(adder, &entry, &spare);
        write_and_free(adder, entry);
        write_and_free(adder, spare);
    } else {
        adder->writer->broken = true;
        if (path)
            cli_memory_error();
    }
    free(path);
}

/* Whether the file is new under this name. A list from find(1) names each file twice, once through
 * its directory, and the second member would be a link to itself, which bsdtar refuses. */
static bool is_new_link(struct file_adder *adder, struct archive_entry *entry)
{
    char *key;
    if (asprintf(&key, "%jx %" PRIx64 " %s", (uintmax_t)archive_entry_dev(entry),
                 (uint64_t)archive_entry_ino64(entry),
                 path_skip_dot_and_root(archive_entry_pathname(entry))) < 0) {
        adder->writer->broken = true;
        return cli_memory_error();
    }
    const bool is_new = !name_set_has(&adder->linked_names, key);
    adder->writer->broken |= !name_set_add(&adder->linked_names, key);
    free(key);
    return is_new;
}

void file_adder_add(struct file_adder *adder, struct archive_entry *entry)
{
    if (archive_entry_nlink(entry) <= 1 || archive_entry_filetype(entry) == AE_IFDIR)
        write_entry(adder, entry);
    else if (is_new_link(adder, entry))
        add_linked(adder, entry);
}

void file_adder_close(struct file_adder *adder)
{
    while (adder->links) {
        struct archive_entry *entry = NULL;
        struct archive_entry *spare = NULL;
        archive_entry_linkify(adder->links, &entry, &spare);
        if (!entry)
            break;
        write_and_free(adder, entry);
    }
    if (adder->link_counts && !adder->writer->broken)
        report_missing_links(adder);
    archive_entry_linkresolver_free(adder->link_counts);
    archive_entry_linkresolver_free(adder->links);
    name_set_free(&adder->linked_names);
    free(adder->buffer);
}
