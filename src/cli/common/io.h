/* hufar's read, seek and write callbacks on descriptors. They print nothing, return 0 or an errno
 * value, and wait out interruptions and descriptors that were left non-blocking. */
#ifndef CLI_IO_H
#define CLI_IO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>

struct cli_source {
    int fd;
    bool seekable;
    bool shows_progress; /* set it to have each read passed on to cli_progress_update() */
    uint64_t start;      /* the descriptor's offset when reading began */
    uint64_t position;   /* from there */
    uint64_t size;       /* from there to the end, or 0 if that is not known */
    struct stat status;
};

/* The descriptor stays the caller's to close. */
int cli_source_init(struct cli_source *source, int fd);
/* A hufar_read_fn and, if the source is seekable, a hufar_seek_fn. The context is a cli_source. */
int cli_source_read(void *context, void *buffer, size_t capacity, size_t *size);
int cli_source_seek(void *context, uint64_t offset);
/* Reads until the buffer is full or the input ends. */
int cli_source_fill(struct cli_source *source, void *buffer, size_t capacity, size_t *size);

struct cli_sink {
    int fd;
    int error;     /* of the write that failed: tells a fault of the output from one of the input */
    uint64_t size; /* written so far */
};

void cli_sink_init(struct cli_sink *sink, int fd);
/* A hufar_write_fn. The context is a cli_sink. */
int cli_sink_write(void *context, const void *data, size_t size);

/* Whether the sink is a pipe whose reader has left, or does so within a moment. Reports nothing. */
bool cli_sink_reader_has_left(const struct cli_sink *sink);

static inline bool cli_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* `size` must not be 0. */
static inline bool cli_is_all_zeros(const void *data, size_t size)
{
    const uint8_t *bytes = data;
    return bytes[0] == 0 && memcmp(bytes, bytes + 1, size - 1) == 0;
}

#endif
