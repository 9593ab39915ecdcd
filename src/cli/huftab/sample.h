/* Evenly spaced pieces of an input whose size is not known beforehand: all of it, if it fits. */
#ifndef HUFTAB_SAMPLE_H
#define HUFTAB_SAMPLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The encoder's chunk at the default level. Matches reach that far, so a smaller piece would
 * compress worse than it does in place. */
#define SAMPLE_PIECE ((size_t)2 << 20)

struct sample {
    uint8_t *data; /* the caller frees it */
    size_t size;
    size_t capacity;
    uint64_t input_size;
    uint64_t spacing; /* one piece in this many is kept */
};

/* Keeps up to `pairs` pairs of pieces. Prints nothing. */
bool sample_init(struct sample *sample, size_t pairs);
void sample_add(struct sample *sample, const void *data, size_t size);

#endif
