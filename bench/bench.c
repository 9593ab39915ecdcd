/* Size and speed of hufar beside its peers, in memory. The codecs take turns in every round, and
 * every round trip is verified. */
#include "trial.h"

#include <hufar.h>

#include <err.h>
#include <fnmatch.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { CODECS_MAX = 32 };

/* What is printed for each codec. The last three are ratios to the peer. */
enum figure {
    SIZE,
    COMPRESSION,
    DECOMPRESSION,
    SIZE_RATIO,
    COMPRESSION_RATIO,
    DECOMPRESSION_RATIO,
    FIGURES
};

static const char usage[] =
    "usage: bench [-r ROUNDS] [-c PATTERN] [-p PEER] [-t PATH] [-d PATH] PATH...\n"
    "  -r ROUNDS   rounds to take the median of (default 15)\n"
    "  -c PATTERN  only the codecs that match, as in 'hufar|zstd*'\n"
    "  -p PEER     quote ratios against this codec (default huff0)\n"
    "  -t PATH     train on this; the default for NAME.EXT is NAME.train, which is not measured\n"
    "  -d PATH     train zstd's dictionaries on this instead\n"
    "Each file in a directory is compressed by itself. Blosc is told the width of the numbers if\n"
    "a file's name ends in 2, 4 or 8.";

struct row {
    const struct codec *codec;
    size_t files;
    double log_sums[FIGURES]; /* for their geometric means */
};

struct bench {
    size_t rounds;
    const char *peer;
    const char *training_path; /* or NULL */
    const char *samples_path;
    struct row rows[CODECS_MAX];
    size_t row_count;
    size_t files;
};

static struct input load_training(const struct bench *bench, const char *path)
{
    if (bench->training_path)
        return input_load(bench->training_path);
    const char *dot = strrchr(path, '.');
    char name[4096];
    snprintf(name, sizeof name, "%.*s.train", dot ? (int)(dot - path) : (int)strlen(path), path);
    return access(name, F_OK) == 0 ? input_load(name) : (struct input){0};
}

static void print_row(const char *file, const char *codec, const double figures[FIGURES])
{
    printf("%-16s  %-21s  %7.2f  %8.0f  %8.0f", file, codec, figures[SIZE], figures[COMPRESSION],
           figures[DECOMPRESSION]);
    if (!isnan(figures[SIZE_RATIO]))
        printf("  %7.3f  %7.2f  %7.2f", figures[SIZE_RATIO], figures[COMPRESSION_RATIO],
               figures[DECOMPRESSION_RATIO]);
    printf("\n");
}

static void report(struct bench *bench, const char *path, const struct trial *trials)
{
    const struct trial *peer = NULL;
    for (size_t i = 0; i < bench->row_count; i++)
        if (trials[i].codec && strcmp(trials[i].codec->name, bench->peer) == 0)
            peer = &trials[i];

    const char *slash = strrchr(path, '/');
    for (size_t i = 0; i < bench->row_count; i++) {
        const struct trial *trial = &trials[i];
        if (!trial->codec)
            continue;
        const double figures[FIGURES] = {
            100.0 * (double)trial->compressed_size / (double)trial->input->whole.size,
            trial_speed(trial, COMPRESS),
            trial_speed(trial, DECOMPRESS),
            peer ? (double)trial->compressed_size / (double)peer->compressed_size : NAN,
            peer ? trial_ratio(trial, peer, COMPRESS) : NAN,
            peer ? trial_ratio(trial, peer, DECOMPRESS) : NAN,
        };
        print_row(slash ? slash + 1 : path, trial->codec->name, figures);
        bench->rows[i].files++;
        for (size_t figure = 0; figure < FIGURES; figure++)
            bench->rows[i].log_sums[figure] += log(figures[figure]);
    }
    printf("\n");
    bench->files++;
}

static void open_trial(struct trial *trial, const struct codec *codec, const struct input *input,
                       const struct briefing *briefing)
{
    trial->codec = codec;
    trial->input = input;
    if (codec->piece_size != 0) {
        trial->cut = input_cut(input->whole, codec->piece_size);
        trial->input = &trial->cut;
    }
    if (codec->open)
        trial->state = codec->open(codec, briefing);
}

static void close_trial(struct trial *trial)
{
    if (trial->codec && trial->codec->close)
        trial->codec->close(trial->state);
    input_free(&trial->cut);
}

static void measure(struct bench *bench, const char *path)
{
    struct input input = input_load(path);
    struct input training = load_training(bench, path);
    struct input samples =
        bench->samples_path ? input_load(bench->samples_path) : (struct input){0};
    const char last = path[strlen(path) - 1];
    const struct briefing briefing = {
        .training = training.count > 0 ? &training : &input,
        .samples = samples.count > 0 ? &samples : &training,
        .width = strchr("248", last) ? (size_t)(last - '0') : 1,
    };
    const size_t room = 2 * input.whole.size + 64 * input.count + 1024;
    const struct buffer compressed = {require(malloc(room), "memory"), room};
    uint8_t *decompressed = require(malloc(room), "memory");
    struct trial *trials = require(calloc(CODECS_MAX, sizeof *trials), "memory");

    for (size_t i = 0; i < bench->row_count; i++)
        if (bench->rows[i].codec->training != TRAINED || training.count > 0)
            open_trial(&trials[i], bench->rows[i].codec, &input, &briefing);
    for (size_t round = 0; round < bench->rounds; round++)
        for (size_t i = 0; i < bench->row_count; i++)
            if (trials[i].codec && !trial_run_round(&trials[i], compressed, decompressed))
                errx(1, "%s: %s did not give the input back", path, trials[i].codec->name);
    report(bench, path, trials);

    for (size_t i = 0; i < bench->row_count; i++)
        close_trial(&trials[i]);
    free(trials);
    free(decompressed);
    free(compressed.data);
    input_free(&samples);
    input_free(&training);
    input_free(&input);
}

static void add_rows(struct bench *bench, const struct codec *codecs, const char *pattern)
{
    char alternatives[256];
    snprintf(alternatives, sizeof alternatives, "@(%s)", pattern);
    for (const struct codec *codec = codecs; codec->name; codec++)
        if (fnmatch(alternatives, codec->name, FNM_EXTMATCH) == 0 ||
            strcmp(codec->name, bench->peer) == 0)
            bench->rows[bench->row_count++].codec = codec;
}

static void print_means(const struct bench *bench)
{
    for (size_t i = 0; i < bench->row_count && bench->files > 1; i++) {
        double means[FIGURES];
        for (size_t figure = 0; figure < FIGURES; figure++)
            means[figure] = exp(bench->rows[i].log_sums[figure] / (double)bench->files);
        if (bench->rows[i].files == bench->files)
            print_row("geometric mean", bench->rows[i].codec->name, means);
    }
}

int main(int argc, char **argv)
{
    struct bench bench = {.rounds = 15, .peer = "huff0"};
    const char *pattern = "*";
    for (int option = 0; (option = getopt(argc, argv, "r:c:p:t:d:")) != -1;) {
        if (option == 'r')
            bench.rounds = strtoul(optarg, NULL, 10);
        else if (option == 'c')
            pattern = optarg;
        else if (option == 'p')
            bench.peer = optarg;
        else if (option == 't')
            bench.training_path = optarg;
        else if (option == 'd')
            bench.samples_path = optarg;
        else
            errx(2, "%s", usage);
    }
    if (optind == argc || bench.rounds < 1 || bench.rounds > ROUNDS_MAX)
        errx(2, "%s", usage);
    add_rows(&bench, hufar_codecs, pattern);
    add_rows(&bench, peer_codecs, pattern);

    printf("hufar %s, %s kernel; median of %zu rounds; ratios against %s\n\n", hufar_version(),
           hufar_kernel_name(), bench.rounds, bench.peer);
    printf("%-16s  %-21s  %7s  %8s  %8s  %7s  %7s  %7s\n", "file", "codec", "size %", "enc MB/s",
           "dec MB/s", "size x", "enc x", "dec x");
    for (int i = optind; i < argc; i++)
        if (fnmatch("*.train", argv[i], 0) != 0)
            measure(&bench, argv[i]);
    print_means(&bench);
    return 0;
}
