/* A compressor as the benchmark sees it. */
#ifndef BENCH_CODEC_H
#define BENCH_CODEC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct buffer {
    uint8_t *data;
    size_t size;
};

enum training {
    UNTRAINED,
    TRAINED,      /* left out unless the input has a training file */
    SELF_TRAINED, /* without a training file, trains on the input: only its speed tells anything */
};

struct codec {
    const char *name;
    enum training training;
    size_t piece_size; /* each piece is a stream of its own; 0 for the whole input */
    int level;
    int threads;

    /* Not timed. `open` and `close` may be NULL. */
    void *(*open)(const struct codec *codec, struct buffer training);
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

/* Exits if `pointer` is NULL. */
void *require(void *pointer, const char *what);

#endif
