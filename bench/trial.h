/* One codec on one input, timed round after round. */
#ifndef BENCH_TRIAL_H
#define BENCH_TRIAL_H

#include "codec.h"

enum { ROUNDS_MAX = 255 };
enum direction { COMPRESS, DECOMPRESS };

struct trial {
    const struct codec *codec;
    void *state;
    const struct input *input;
    struct input cut; /* what `input` points to, for a codec with a piece size */
    size_t compressed_size;
    size_t rounds;
    double seconds[2][ROUNDS_MAX];
};

/* Compresses and decompresses once, and says whether the input came back. Both buffers must hold
 * twice the input, and 64 bytes for each piece and 1 KiB more. */
bool trial_run_round(struct trial *trial, struct buffer compressed, uint8_t *decompressed);

/* The median over the rounds, in MB of input a second. */
double trial_speed(const struct trial *trial, enum direction direction);
/* How many times as fast as `peer`: the median of the ratios within each round, which cancels what
 * slow changes in the machine do to both. */
double trial_ratio(const struct trial *trial, const struct trial *peer, enum direction direction);

#endif
