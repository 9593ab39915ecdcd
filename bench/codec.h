/* A compressor as the benchmark sees it. */
#ifndef BENCH_CODEC_H
#define BENCH_CODEC_H

#include "input.h"

#include <stdbool.h>

enum training {
    UNTRAINED,
    TRAINED,      /* left out unless there is training data */
    SELF_TRAINED, /* without training data, trains on the input: only its speed tells anything */
};

/* What a codec may know before it is timed. */
struct briefing {
    const struct input *training;
    const struct input *samples; /* for a dictionary: items like those to be compressed */
    size_t width;                /* of the numbers, if the file's name ends in 2, 4 or 8; else 1 */
};

struct codec {
    const char *name;
    enum training training;
    size_t piece_size; /* each piece is a stream of its own; 0 for the input's own pieces */
    int level;
    int threads;

    /* Not timed. `open` and `close` may be NULL. */
    void *(*open)(const struct codec *codec, const struct briefing *briefing);
    void (*close)(void *state);
    /* Each returns the size of its output, or 0 for a failure. */
    size_t (*compress)(void *state, struct buffer dst, struct buffer src);
    size_t (*decompress)(void *state, struct buffer dst, struct buffer src);
};

/* Each list ends with a NULL name. */
extern const struct codec hufar_codecs[];
extern const struct codec peer_codecs[];

/* The peer that ratios are quoted against, if it was found. */
size_t huff0_compress(void *state, struct buffer dst, struct buffer src);
size_t huff0_decompress(void *state, struct buffer dst, struct buffer src);

#endif
