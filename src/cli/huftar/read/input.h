/* The file that an archive comes from. */
#ifndef HUFTAR_READ_INPUT_H
#define HUFTAR_READ_INPUT_H

#include "cli/common/io.h"

struct input {
    const char *name;
    struct cli_source source;
};

/* A NULL path is standard input. */
bool input_open(struct input *input, const char *path);
void input_close(struct input *input);
/* Reads the first bytes, wherever reading has come to. Returns false, silently, if it cannot. */
bool input_peek(const struct input *input, void *buffer, size_t size);

#endif
