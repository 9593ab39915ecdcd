#include "cli/huf/sparse.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

/* The usual block of a file system. A shorter run of zeros saves no space. */
#define HOLE_SIZE ((size_t)4096)

bool can_have_holes(const struct cli_sink *sink)
{
    struct stat status;
    return fstat(sink->fd, &status) == 0 && S_ISREG(status.st_mode) &&
           (fcntl(sink->fd, F_GETFL) & O_APPEND) == 0 &&
           lseek(sink->fd, 0, SEEK_CUR) == status.st_size;
}

/* The size of the run of blocks that begins `data`, and that are all zeros or all not so. Blocks
 * are aligned in the output, where `data` goes at `offset`, so the first and last may be short. */
static size_t measure_run(const uint8_t *data, size_t size, uint64_t offset, bool *is_zeros)
{
    size_t run = 0;
    while (run < size) {
        const size_t to_boundary = HOLE_SIZE - (size_t)((offset + run) % HOLE_SIZE);
        const size_t block = to_boundary < size - run ? to_boundary : size - run;
        const bool block_is_zeros = cli_is_all_zeros(data + run, block);
        if (run > 0 && block_is_zeros != *is_zeros)
            break;
        *is_zeros = block_is_zeros;
        run += block;
    }
    return run;
}

int write_sparse(struct cli_sink *sink, const void *data, size_t size)
{
    for (const uint8_t *next = data; size > 0 && sink->error == 0;) {
        bool is_zeros = false;
        const size_t run = measure_run(next, size, sink->size, &is_zeros);
        if (!is_zeros)
            cli_sink_write(sink, next, run);
        else if (lseek(sink->fd, (off_t)run, SEEK_CUR) >= 0)
            sink->size += run;
        else /* EINVAL: past the largest file that the file system can hold */
            sink->error = errno == EINVAL ? EFBIG : errno;
        next += run;
        size -= run;
    }
    return sink->error;
}

int finish_sparse(struct cli_sink *sink)
{
    struct stat status;
    const off_t end = lseek(sink->fd, 0, SEEK_CUR);
    if (end < 0 || fstat(sink->fd, &status) != 0 ||
        (status.st_size < end && ftruncate(sink->fd, end) != 0))
        sink->error = errno;
    return sink->error;
}
