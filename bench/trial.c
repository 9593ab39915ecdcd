#include "trial.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

bool trial_run_round(struct trial *trial, struct buffer compressed, uint8_t *decompressed)
{
    const struct codec *codec = trial->codec;
    const struct input *input = trial->input;
    size_t *starts = require(calloc(input->count + 1, sizeof *starts), "memory");
    memset(compressed.data, 0, input->whole.size);

    double start = now();
    for (size_t i = 0, at = 0; i < input->count; at += input->sizes[i++]) {
        const struct buffer room = {compressed.data + starts[i], compressed.size - starts[i]};
        const struct buffer piece = {input->whole.data + at, input->sizes[i]};
        starts[i + 1] = starts[i] + codec->compress(trial->state, room, piece);
    }
    trial->seconds[COMPRESS][trial->rounds] = now() - start;
    trial->compressed_size = starts[input->count];
    memset(decompressed, 0xa5, input->whole.size);

    size_t restored = 0;
    start = now();
    for (size_t i = 0, at = 0; i < input->count; at += input->sizes[i++]) {
        const struct buffer stream = {compressed.data + starts[i], starts[i + 1] - starts[i]};
        const struct buffer piece = {decompressed + at, input->sizes[i]};
        restored += codec->decompress(trial->state, piece, stream);
    }
    trial->seconds[DECOMPRESS][trial->rounds++] = now() - start;
    free(starts);
    return restored == input->whole.size && memcmp(decompressed, input->whole.data, restored) == 0;
}

static int compare_doubles(const void *a, const void *b)
{
    const double x = *(const double *)a;
    const double y = *(const double *)b;
    return (x > y) - (x < y);
}

static double median(double *values, size_t count)
{
    qsort(values, count, sizeof *values, compare_doubles);
    return values[count / 2];
}

double trial_speed(const struct trial *trial, enum direction direction)
{
    double seconds[ROUNDS_MAX];
    memcpy(seconds, trial->seconds[direction], sizeof seconds);
    return (double)trial->input->whole.size / 1e6 / median(seconds, trial->rounds);
}

double trial_ratio(const struct trial *trial, const struct trial *peer, enum direction direction)
{
    double ratios[ROUNDS_MAX] = {0};
    for (size_t i = 0; i < trial->rounds; i++)
        ratios[i] = peer->seconds[direction][i] / trial->seconds[direction][i];
    return median(ratios, trial->rounds);
}
