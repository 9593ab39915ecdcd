/* The file that an archive comes from. */
#ifndef HUFTAR_READ_INPUT_H
#define HUFTAR_READ_INPUT_H

#include <sys/types.h>

#include "cli/common/io.h"

struct input {
    const char *name;
    struct cli_source source;
};

/* A NULL path is standard input. */
bool input_open(struct input *input, const char *path);
/* Returns false if the file has been rewritten or cut since it was opened. */
bool input_close(struct input *input);
/* Reads from `offset` in a seekable input, without moving its descriptor. Returns the count, which
 * is short only at the end, or -1 with errno set. Prints nothing. */
ssize_t input_read_at(const struct input *input, uint64_t offset, void *buffer, size_t size);

#endif
