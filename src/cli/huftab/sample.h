/* Evenly spaced pieces of an input whose size is not known beforehand: all of it, if it fits. */
#ifndef HUFTAB_SAMPLE_H
#define HUFTAB_SAMPLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define SAMPLE_PIECE ((size_t)64 << 10)

struct sample {
    uint8_t *data; /* the caller frees it */
    size_t size;
    size_t capacity;
    uint64_t input_size;
    uint64_t spacing; /* one piece in this many is kept */
};

/* Keeps up to `pairs` pairs of pieces. Prints nothing. */
bool sample_init(struct sample *sample, size_t pairs);
/* A scan_fn that cannot fail. */
bool sample_add(void *context, const void *data, size_t size);

#endif
