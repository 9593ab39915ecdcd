#include "cli/common/io.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "cli/common/progress.h"

/* With its usual 64 KiB, a pipe makes its two ends take turns several times a block. This is
 * only a hint, and fails harmlessly on all else. */
static void widen_pipe(int fd)
{
#ifdef HAVE_F_SETPIPE_SZ
    enum { PIPE_SIZE = 1 << 20 };
    const int size = fcntl(fd, F_GETPIPE_SZ);
    if (size > 0 && size < PIPE_SIZE)
        fcntl(fd, F_SETPIPE_SZ, PIPE_SIZE);
#else
    (void)fd;
#endif
}

/* After a failed read or write: whether to try again. If not, errno says why. */
static bool wait_to_retry(int fd, short event)
{
    if (errno != EAGAIN)
        return errno == EINTR;
    struct pollfd wanted = {.fd = fd, .events = event};
    return poll(&wanted, 1, -1) >= 0 || errno == EINTR;
}

int cli_source_init(struct cli_source *source, int fd)
{
    *source = (struct cli_source){.fd = fd};
    if (fstat(fd, &source->status) != 0)
        return errno;
    if (!S_ISREG(source->status.st_mode)) {
        widen_pipe(fd);
        return 0;
    }
    const off_t start = lseek(fd, 0, SEEK_CUR);
    if (start >= 0 && start <= source->status.st_size) {
        source->seekable = true;
        source->start = (uint64_t)start;
        source->size = (uint64_t)(source->status.st_size - start);
    }
    return 0;
}

int cli_source_read(void *context, void *buffer, size_t capacity, size_t *size)
{
    struct cli_source *source = context;
    ssize_t count;

    *size = 0;
    while ((count = read(source->fd, buffer, capacity)) < 0)
        if (!wait_to_retry(source->fd, POLLIN))
            return errno;
    *size = (size_t)count;
    source->position += *size;
    if (source->shows_progress)
        cli_progress_update(source->position);
    return 0;
}

int cli_source_seek(void *context, uint64_t offset)
{
    struct cli_source *source = context;
    if (offset > INT64_MAX - source->start)
        return EOVERFLOW;
    if (lseek(source->fd, (off_t)(source->start + offset), SEEK_SET) < 0)
        return errno;
    source->position = offset;
    return 0;
}

int cli_source_fill(struct cli_source *source, void *buffer, size_t capacity, size_t *size)
{
    for (*size = 0; *size < capacity;) {
        size_t count;
        const int error = cli_source_read(source, (char *)buffer + *size, capacity - *size, &count);
        if (error != 0 || count == 0)
            return error;
        *size += count;
    }
    return 0;
}

void cli_sink_init(struct cli_sink *sink, int fd)
{
    *sink = (struct cli_sink){.fd = fd};
    widen_pipe(fd);
}

int cli_sink_write(void *context, const void *data, size_t size)
{
    struct cli_sink *sink = context;
    for (size_t done = 0; done < size && sink->error == 0;) {
        const ssize_t count = write(sink->fd, (const char *)data + done, size - done);
        if (count > 0) {
            done += (size_t)count;
            sink->size += (uint64_t)count;
        } else if (count == 0) {
            sink->error = ENOSPC; /* the end of a device */
        } else if (!wait_to_retry(sink->fd, POLLOUT)) {
            sink->error = errno;
        }
    }
    return sink->error;
}

bool cli_sink_reader_has_left(const struct cli_sink *sink)
{
    /* A parent closes our input and then our output: allow for a loaded machine in between. */
    enum { MOMENT_MS = 200 };
    struct stat status;
    struct pollfd state = {.fd = sink->fd};
    return fstat(sink->fd, &status) == 0 && S_ISFIFO(status.st_mode) &&
           poll(&state, 1, MOMENT_MS) > 0 && (state.revents & (POLLERR | POLLHUP));
}
