/* What the benchmark reads: a file, or a directory whose files are each a stream of their own. */
#ifndef BENCH_INPUT_H
#define BENCH_INPUT_H

#include <stddef.h>
#include <stdint.h>

struct buffer {
    uint8_t *data;
    size_t size;
};

/* Pieces that lie end to end. All zeros is no input. */
struct input {
    struct buffer whole;
    size_t count;
    size_t *sizes;
};

/* These exit on any failure. */
struct input input_load(const char *path);
/* A copy of the bytes, in pieces of one size. */
struct input input_cut(struct buffer whole, size_t piece_size);
void input_free(struct input *input);

/* Exits if `pointer` is NULL. */
void *require(void *pointer, const char *what);

#endif
