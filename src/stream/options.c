#include "stream/options.h"

#include "stream/cores.h"

#include <stdlib.h>

void hfr_options_copy(struct hufar_options *copy, const struct hufar_options *options)
{
    static const struct hufar_options defaults = {
        .level = HUFAR_LEVEL_DEFAULT,
        .threads = 1,
        .stride = HUFAR_STRIDE_AUTO,
        .huffman_only = true,
    };
    *copy = options ? *options : defaults;
    hufar_table_ref(copy->table);
}

void hfr_options_release(struct hufar_options *options)
{
    hufar_table_free(options->table);
}

hufar_options *hufar_options_new(void)
{
    hufar_options *options = malloc(sizeof *options);
    if (options)
        hfr_options_copy(options, NULL);
    return options;
}

void hufar_options_free(hufar_options *options)
{
    if (options)
        hfr_options_release(options);
    free(options);
}

hufar_status hufar_options_set_level(hufar_options *options, int level)
{
    if (level < HUFAR_LEVEL_FASTEST || level > HUFAR_LEVEL_BEST)
        return HUFAR_ERROR_ARGUMENT;
    options->level = level;
    return HUFAR_OK;
}

hufar_status hufar_options_set_threads(hufar_options *options, int threads)
{
    if (threads < 0 || threads > HUFAR_THREADS_MAX)
        return HUFAR_ERROR_ARGUMENT;
    options->threads = threads == 0 ? hfr_usable_cores() : threads;
    return HUFAR_OK;
}

hufar_status hufar_options_set_stride(hufar_options *options, int stride)
{
    if (stride != HUFAR_STRIDE_AUTO && stride != HUFAR_STRIDE_OFF && stride != 2 && stride != 4 &&
        stride != 8)
        return HUFAR_ERROR_ARGUMENT;
    options->stride = stride;
    return HUFAR_OK;
}

void hufar_options_set_huffman_only(hufar_options *options, bool huffman_only)
{
    options->huffman_only = huffman_only;
}

void hufar_options_set_table(hufar_options *options, hufar_table *table)
{
    hufar_table *const old = options->table;
    options->table = hufar_table_ref(table);
    hufar_table_free(old);
}

void hufar_options_set_embed_table(hufar_options *options, bool embed)
{
    options->embed_table = embed;
}
