#include "codec.h"

#include <hufar.h>

static hufar_options *open_with(const struct codec *codec, struct buffer training, bool phrases)
{
    hufar_options *options = require(hufar_options_new(), "options");
    hufar_options_set_level(options, codec->level);
    hufar_options_set_threads(options, codec->threads);
    if (codec->training != UNTRAINED) {
        hufar_trainer *trainer = require(hufar_trainer_new(), "a trainer");
        hufar_table *table = NULL;
        hufar_trainer_set_phrases(trainer, phrases);
        hufar_trainer_add(trainer, training.data, training.size);
        hufar_trainer_build(trainer, NULL, &table);
        hufar_options_set_table(options, require(table, "a table"));
        hufar_table_free(table);
        hufar_trainer_free(trainer);
    }
    return options;
}

static void *open_bytes(const struct codec *codec, struct buffer training)
{
    return open_with(codec, training, false);
}

static void *open_phrases(const struct codec *codec, struct buffer training)
{
    return open_with(codec, training, true);
}

static void *open_without_planes(const struct codec *codec, struct buffer training)
{
    hufar_options *options = open_with(codec, training, false);
    hufar_options_set_stride(options, HUFAR_STRIDE_OFF);
    return options;
}

static void close_options(void *options)
{
    hufar_options_free(options);
}

static size_t compress(void *options, struct buffer dst, struct buffer src)
{
    size_t written = 0;
    hufar_compress(dst.data, dst.size, &written, src.data, src.size, options);
    return written;
}

static size_t decompress(void *options, struct buffer dst, struct buffer src)
{
    size_t written = 0;
    hufar_decompress(dst.data, dst.size, &written, src.data, src.size, options);
    return written;
}

#define CALLS close_options, compress, decompress

const struct codec hufar_codecs[] = {
    {"hufar", UNTRAINED, 0, HUFAR_LEVEL_DEFAULT, 1, open_bytes, CALLS},
    {"hufar -1", UNTRAINED, 0, HUFAR_LEVEL_FASTEST, 1, open_bytes, CALLS},
    {"hufar -9", UNTRAINED, 0, HUFAR_LEVEL_BEST, 1, open_bytes, CALLS},
    {"hufar no planes", UNTRAINED, 0, HUFAR_LEVEL_DEFAULT, 1, open_without_planes, CALLS},
    {"hufar 2 threads", UNTRAINED, 0, HUFAR_LEVEL_DEFAULT, 2, open_bytes, CALLS},
    {"hufar static tree", SELF_TRAINED, 0, HUFAR_LEVEL_DEFAULT, 1, open_bytes, CALLS},
    {"hufar phrases", TRAINED, 0, HUFAR_LEVEL_DEFAULT, 1, open_phrases, CALLS},
    {"hufar phrases 1K", TRAINED, 1024, HUFAR_LEVEL_DEFAULT, 1, open_phrases, CALLS},
    {0},
};
