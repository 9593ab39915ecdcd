#include "cli/huftab/forecast.h"

#include <stdlib.h>

#include "cli/common/message.h"

/* The size of the sample, in pairs of its pieces. It is at most 32 MiB, and shrinks so that all the
 * trials together compress about 1 GiB, which bounds the time. */
enum { PAIRS_EACH = 8, PAIRS_IN_ALL = 256 };

static int count_bytes(void *total, const void *data, size_t size)
{
    (void)data;
    *(uint64_t *)total += size;
    return 0;
}

/* Returns an encoder that only counts its output in *total, or NULL after a message. */
static hufar_encoder *start_counting(hufar_options *options, hufar_table *table, uint64_t *total)
{
    hufar_options_set_table(options, table);
    hufar_encoder *encoder = hufar_encoder_new(options);
    *total = 0;
    if (encoder)
        hufar_encoder_start(encoder, count_bytes, total);
    else
        cli_memory_error();
    return encoder;
}

static bool encoder_ok(const hufar_encoder *encoder, hufar_status status)
{
    return status == HUFAR_OK || cli_error("cannot compress: %s", hufar_encoder_error(encoder));
}

bool forecast_open(struct forecast *forecast, size_t tables)
{
    const size_t pairs = PAIRS_IN_ALL / (tables + 1) + 1;
    *forecast = (struct forecast){.options = hufar_options_new()};
    if (!forecast->options ||
        !sample_init(&forecast->sample, pairs < PAIRS_EACH ? pairs : PAIRS_EACH))
        return cli_memory_error();

    /* The defaults of huf and huftar. */
    hufar_options_set_huffman_only(forecast->options, false);
    hufar_options_set_threads(forecast->options, 0);
    forecast->encoder = start_counting(forecast->options, NULL, &forecast->plain_size);
    return forecast->encoder != NULL;
}

void forecast_close(struct forecast *forecast)
{
    hufar_encoder_free(forecast->encoder);
    hufar_options_free(forecast->options);
    free(forecast->sample.data);
}

bool forecast_add(void *context, const void *data, size_t size)
{
    struct forecast *forecast = context;
    sample_add(&forecast->sample, data, size);
    return encoder_ok(forecast->encoder, hufar_encoder_write(forecast->encoder, data, size));
}

static bool compress_sample(struct forecast *forecast, hufar_table *table, uint64_t *size)
{
    const struct sample *sample = &forecast->sample;
    hufar_encoder *encoder = start_counting(forecast->options, table, size);
    const bool ok = encoder &&
                    encoder_ok(encoder, hufar_encoder_write(encoder, sample->data, sample->size)) &&
                    encoder_ok(encoder, hufar_encoder_finish(encoder));
    hufar_encoder_free(encoder);
    return ok;
}

bool forecast_is_exact(const struct forecast *forecast)
{
    return forecast->sample.size == forecast->sample.input_size;
}

bool forecast_finish(struct forecast *forecast)
{
    const bool ok = encoder_ok(forecast->encoder, hufar_encoder_finish(forecast->encoder));
    hufar_encoder_free(forecast->encoder);
    forecast->encoder = NULL;
    return ok && (forecast_is_exact(forecast) ||
                  compress_sample(forecast, NULL, &forecast->plain_sample_size));
}

bool forecast_size(struct forecast *forecast, hufar_table *table, uint64_t *size)
{
    *size = forecast->plain_size;
    if (!table)
        return true;
    if (!compress_sample(forecast, table, size))
        return false;
    if (!forecast_is_exact(forecast))
        *size = (uint64_t)((double)*size / (double)forecast->plain_sample_size *
                           (double)forecast->plain_size);
    return true;
}
