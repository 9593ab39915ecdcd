/* One input: a file, or standard input. */
#ifndef HUF_INPUT_H
#define HUF_INPUT_H

#include <hufar.h>

#include "cli/common/io.h"

struct input {
    const char *path; /* NULL for standard input */
    const char *name; /* for messages */
    struct cli_source source;
    uint8_t peeked[HUFAR_MAGIC_SIZE];
    size_t peeked_size;
};

/* These three return false after a message. After a successful open, close the input. */
bool open_input(struct input *input, const char *path);
/* Looks at the first bytes, which read_input() then gives again. */
bool peek_input(struct input *input);
/* Removes the file, unless it has changed or been replaced since it was opened. */
bool remove_input(const struct input *input);
void close_input(struct input *input);

/* A hufar_read_fn. */
int read_input(void *context, void *buffer, size_t capacity, size_t *size);
/* Starts a decoder on the input, with seeking if it can seek. */
void start_decoder(hufar_decoder *decoder, struct input *input);

#endif
