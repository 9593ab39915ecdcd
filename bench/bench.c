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
#include <sys/stat.h>
#include <unistd.h>

enum { CODECS_MAX = 32, INPUT_SIZE_MAX = 1000 * 1000 * 1000 };

static const char usage[] =
    "usage: bench [-r ROUNDS] [-c PATTERN] [-p PEER] FILE...\n"
    "  -r ROUNDS   rounds to take the median of (default 15)\n"
    "  -c PATTERN  only the codecs that match, as in 'hufar|zstd*'\n"
    "  -p PEER     quote ratios against this codec (default huff0)\n"
    "NAME.train trains tables and dictionaries for NAME.EXT, and is not measured itself.";

struct row {
    const struct codec *codec;
    size_t files;
    double log_sums[5]; /* of the five figures printed, for their geometric means */
};

struct bench {
    size_t rounds;
    const char *peer;
    struct row rows[CODECS_MAX];
    size_t row_count;
    size_t files;
};

void *require(void *pointer, const char *what)
{
    if (!pointer)
        errx(1, "cannot get %s", what);
    return pointer;
}

static struct buffer load(const char *path)
{
    struct stat info;
    FILE *file = fopen(path, "rb");
    if (!file || fstat(fileno(file), &info) != 0)
        err(1, "%s", path);
    if (!S_ISREG(info.st_mode) || info.st_size < 1 || info.st_size > INPUT_SIZE_MAX)
        errx(1, "%s: not a file of 1 byte to 1 GB", path);
    const size_t size = (size_t)info.st_size;
    const struct buffer buffer = {require(malloc(size), "memory"), size};
    if (fread(buffer.data, 1, size, file) != size)
        errx(1, "%s: cannot read it all", path);
    fclose(file);
    return buffer;
}

static struct buffer load_training(const char *path)
{
    const char *dot = strrchr(path, '.');
    char name[4096];
    snprintf(name, sizeof name, "%.*s.train", dot ? (int)(dot - path) : (int)strlen(path), path);
    return access(name, F_OK) == 0 ? load(name) : (struct buffer){0};
}

static void print_row(const char *file, const char *codec, const double figures[5])
{
    printf("%-16s  %-21s  %7.2f  %8.0f  %8.0f", file, codec, figures[0], figures[1], figures[2]);
    if (isnan(figures[3]))
        printf("\n");
    else
        printf("  %8.2f  %8.2f\n", figures[3], figures[4]);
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
        const double figures[5] = {
            100.0 * (double)trial->compressed_size / (double)trial->input.size,
            trial_speed(trial, COMPRESS),
            trial_speed(trial, DECOMPRESS),
            peer ? trial_ratio(trial, peer, COMPRESS) : NAN,
            peer ? trial_ratio(trial, peer, DECOMPRESS) : NAN,
        };
        print_row(slash ? slash + 1 : path, trial->codec->name, figures);
        bench->rows[i].files++;
        for (size_t figure = 0; figure < 5; figure++)
            bench->rows[i].log_sums[figure] += log(figures[figure]);
    }
    printf("\n");
    bench->files++;
}

static void measure(struct bench *bench, const char *path)
{
    const struct buffer input = load(path);
    const struct buffer training = load_training(path);
    const size_t room = 2 * input.size + 1024;
    const struct buffer compressed = {require(malloc(room), "memory"), room};
    uint8_t *decompressed = require(malloc(room), "memory");
    struct trial *trials = require(calloc(CODECS_MAX, sizeof *trials), "memory");

    for (size_t i = 0; i < bench->row_count; i++) {
        const struct codec *codec = bench->rows[i].codec;
        if (codec->training == TRAINED && !training.data)
            continue;
        trials[i].codec = codec;
        trials[i].input = input;
        if (codec->open)
            trials[i].state = codec->open(codec, training.data ? training : input);
    }
    for (size_t round = 0; round < bench->rounds; round++)
        for (size_t i = 0; i < bench->row_count; i++)
            if (trials[i].codec && !trial_run_round(&trials[i], compressed, decompressed))
                errx(1, "%s: %s did not give the input back", path, trials[i].codec->name);
    report(bench, path, trials);

    for (size_t i = 0; i < bench->row_count; i++)
        if (trials[i].codec && trials[i].codec->close)
            trials[i].codec->close(trials[i].state);
    free(trials);
    free(decompressed);
    free(compressed.data);
    free(training.data);
    free(input.data);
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
        double means[5];
        for (size_t figure = 0; figure < 5; figure++)
            means[figure] = exp(bench->rows[i].log_sums[figure] / (double)bench->files);
        if (bench->rows[i].files == bench->files)
            print_row("geometric mean", bench->rows[i].codec->name, means);
    }
}

int main(int argc, char **argv)
{
    struct bench bench = {.rounds = 15, .peer = "huff0"};
    const char *pattern = "*";
    for (int option = 0; (option = getopt(argc, argv, "r:c:p:")) != -1;) {
        if (option == 'r')
            bench.rounds = strtoul(optarg, NULL, 10);
        else if (option == 'c')
            pattern = optarg;
        else if (option == 'p')
            bench.peer = optarg;
        else
            errx(2, "%s", usage);
    }
    if (optind == argc || bench.rounds < 1 || bench.rounds > ROUNDS_MAX)
        errx(2, "%s", usage);
    add_rows(&bench, hufar_codecs, pattern);
    add_rows(&bench, peer_codecs, pattern);

    printf("hufar %s, %s kernel; median of %zu rounds; ratios against %s\n\n", hufar_version(),
           hufar_kernel_name(), bench.rounds, bench.peer);
    printf("%-16s  %-21s  %7s  %8s  %8s  %8s  %8s\n", "file", "codec", "size %", "enc MB/s",
           "dec MB/s", "enc x", "dec x");
    for (int i = optind; i < argc; i++)
        if (fnmatch("*.train", argv[i], 0) != 0)
            measure(&bench, argv[i]);
    print_means(&bench);
    return 0;
}
