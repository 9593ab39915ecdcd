#include "filter/client.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define READ_SIZE ((size_t)64 * 1024) /* as libarchive reads a disk file */

static int fail(struct archive *archive, const char *action)
{
    const int number = errno;
    archive_set_error(archive, number, "cannot %s: %s", action, strerror(number));
    return ARCHIVE_FATAL;
}

static int close_file(struct archive *archive, void *data)
{
    struct hfr_client_file *file = data;
    free(file->buffer);
    file->buffer = NULL;
    if (!file->path || file->fd < 0)
        return ARCHIVE_OK;
    const int fd = file->fd;
    file->fd = -1;
    return close(fd) == 0 ? ARCHIVE_OK : fail(archive, "close");
}

static int open_file(struct archive *archive, struct hfr_client_file *file, int flags,
                     struct stat *info)
{
    if (file->path) {
        file->fd = open(file->path, flags | O_CLOEXEC | O_NOCTTY, 0666);
        if (file->fd < 0) {
            const int number = errno;
            archive_set_error(archive, number, "cannot open '%s': %s", file->path,
                              strerror(number));
            return ARCHIVE_FATAL;
        }
    }
    if (fstat(file->fd, info) == 0)
        return ARCHIVE_OK;
    fail(archive, "use the descriptor");
    close_file(archive, file);
    return ARCHIVE_FATAL;
}

static int open_for_reading(struct archive *archive, void *data)
{
    struct hfr_client_file *file = data;
    struct stat info;
    if (open_file(archive, file, O_RDONLY, &info) != ARCHIVE_OK)
        return ARCHIVE_FATAL;

    /* On a tape, lseek() succeeds without moving. */
    file->can_seek = S_ISREG(info.st_mode) || S_ISBLK(info.st_mode);
    file->is_pipe = S_ISFIFO(info.st_mode);
    if (S_ISREG(info.st_mode)) /* no member may be extracted over the archive */
        archive_read_extract_set_skip_file(archive, (la_int64_t)info.st_dev,
                                           (la_int64_t)info.st_ino);
    file->buffer = malloc(READ_SIZE);
    if (file->buffer)
        return ARCHIVE_OK;
    errno = ENOMEM;
    return fail(archive, "read");
}

static int open_for_writing(struct archive *archive, void *data)
{
    struct stat info;
    if (open_file(archive, data, O_WRONLY | O_CREAT | O_TRUNC, &info) != ARCHIVE_OK)
        return ARCHIVE_FATAL;
    if (S_ISREG(info.st_mode)) /* the archive must not hold itself */
        archive_write_set_skip_file(archive, (la_int64_t)info.st_dev, (la_int64_t)info.st_ino);
    return ARCHIVE_OK;
}

/* After a failed read or write: whether to try again. A parent process may have left a pipe
 * non-blocking, and libarchive has no way to resume a call, so wait until it is ready. */
static bool wait_to_retry(int fd, short event)
{
    if (errno != EAGAIN)
        return errno == EINTR;
    return poll(&(struct pollfd){.fd = fd, .events = event}, 1, -1) >= 0 || errno == EINTR;
}

la_ssize_t hfr_client_read_file_into(struct archive *archive, const struct hfr_client_file *file,
                                     void *buffer, size_t capacity)
{
    for (;;) {
        const ssize_t count = read(file->fd, buffer, capacity);
        if (count >= 0)
            return count;
        if (!wait_to_retry(file->fd, POLLIN))
            return fail(archive, "read");
    }
}

static la_ssize_t read_file(struct archive *archive, void *data, const void **buffer)
{
    const struct hfr_client_file *file = data;
    *buffer = file->buffer;
    return hfr_client_read_file_into(archive, file, file->buffer, READ_SIZE);
}

static la_ssize_t write_file(struct archive *archive, void *data, const void *buffer, size_t size)
{
    const struct hfr_client_file *file = data;
    for (;;) {
        const ssize_t count = write(file->fd, buffer, size);
        if (count >= 0)
            return count;
        if (!wait_to_retry(file->fd, POLLOUT))
            return fail(archive, "write");
    }
}

static la_int64_t seek_file(struct archive *archive, void *data, la_int64_t offset, int whence)
{
    const struct hfr_client_file *file = data;
    if (!file->can_seek)
        return ARCHIVE_FAILED;
    const off_t position = lseek(file->fd, offset, whence);
    return position >= 0 ? position : fail(archive, "seek");
}

static struct hfr_client file_client(const char *path, int fd)
{
    const bool is_named = path && *path;
    return (struct hfr_client){
        .kind = HFR_CLIENT_FILE,
        .closer = close_file,
        .data.file = {.path = is_named ? path : NULL, .fd = is_named ? -1 : fd},
    };
}

struct hfr_client hfr_client_reading_file(const char *path, int fd)
{
    struct hfr_client client = file_client(path, fd);
    client.opener = open_for_reading;
    client.reader = read_file;
    client.seeker = seek_file;
    return client;
}

struct hfr_client hfr_client_writing_file(const char *path, int fd)
{
    struct hfr_client client = file_client(path, fd);
    client.opener = open_for_writing;
    client.writer = write_file;
    return client;
}
