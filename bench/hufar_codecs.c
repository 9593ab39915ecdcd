#include "codec.h"

#include <hufar.h>

static hufar_options *open_with(const struct codec *codec, const struct briefing *briefing,
                                bool huffman_only, bool phrases)
{
    hufar_options *options = require(hufar_options_new(), "options");
    hufar_options_set_level(options, codec->level);
    hufar_options_set_threads(options, codec->threads);
    hufar_options_set_huffman_only(options, huffman_only);
    if (codec->training != UNTRAINED) {
        hufar_trainer *trainer = require(hufar_trainer_new(), "a trainer");
        hufar_table *table = NULL;
        hufar_trainer_set_phrases(trainer, phrases);
        hufar_trainer_add(trainer, briefing->training->whole.data, briefing->training->whole.size);
        hufar_trainer_build(trainer, NULL, &table);
        hufar_options_set_table(options, require(table, "a table"));
        hufar_table_free(table);
        hufar_trainer_free(trainer);
    }
    return options;
}

static void *open_default(const struct codec *codec, const struct briefing *briefing)
{
    return open_with(codec, briefing, false, true);
}

static void *open_without_numbers(const struct codec *codec, const struct briefing *briefing)
{
    hufar_options *options = open_default(codec, briefing);
    hufar_options_set_stride(options, HUFAR_STRIDE_OFF);
    return options;
}

static void *open_bytes(const struct codec *codec, const struct briefing *briefing)
{
    return open_with(codec, briefing, true, false);
}

static void *open_phrases(const struct codec *codec, const struct briefing *briefing)
{
    return open_with(codec, briefing, true, true);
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

/* As in huf, -H is Huffman alone. */
const struct codec hufar_codecs[] = {
    {"hufar", UNTRAINED, 0, HUFAR_LEVEL_DEFAULT, 1, open_default, CALLS},
    {"hufar -1", UNTRAINED, 0, HUFAR_LEVEL_FASTEST, 1, open_default, CALLS},
    {"hufar -9", UNTRAINED, 0, HUFAR_LEVEL_BEST, 1, open_default, CALLS},
    {"hufar stride off", UNTRAINED, 0, HUFAR_LEVEL_DEFAULT, 1, open_without_numbers, CALLS},
    {"hufar 2 threads", UNTRAINED, 0, HUFAR_LEVEL_DEFAULT, 2, open_default, CALLS},
    {"hufar table", TRAINED, 0, HUFAR_LEVEL_DEFAULT, 1, open_default, CALLS},
    {"hufar table 1K", TRAINED, 1024, HUFAR_LEVEL_DEFAULT, 1, open_default, CALLS},
    {"hufar -H", UNTRAINED, 0, HUFAR_LEVEL_DEFAULT, 1, open_bytes, CALLS},
    {"hufar -H1", UNTRAINED, 0, HUFAR_LEVEL_FASTEST, 1, open_bytes, CALLS},
    {"hufar -H9", UNTRAINED, 0, HUFAR_LEVEL_BEST, 1, open_bytes, CALLS},
    {"hufar -H static tree", SELF_TRAINED, 0, HUFAR_LEVEL_DEFAULT, 1, open_bytes, CALLS},
    {"hufar -H table", TRAINED, 0, HUFAR_LEVEL_DEFAULT, 1, open_phrases, CALLS},
    {0},
};
