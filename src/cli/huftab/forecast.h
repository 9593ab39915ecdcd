/* The size that a stream of any length compresses to, with any table.
 *
 * All of the stream is compressed without a table as it arrives, which gives that size exactly. A
 * table is tried on a sample, and is taken to shrink the whole as much as it shrinks the sample. */
#ifndef HUFTAB_FORECAST_H
#define HUFTAB_FORECAST_H

#include <hufar.h>

#include "cli/huftab/sample.h"

struct forecast {
    struct sample sample;
    hufar_options *options;
    hufar_encoder *encoder;
    uint64_t plain_size;        /* of the stream without a table */
    uint64_t plain_sample_size; /* of the sample without a table */
};

/* The functions that return bool return false after a message. */

/* The more `tables` there are to try, the smaller the sample. Close it even after a failure. */
bool forecast_open(struct forecast *forecast, size_t tables);
void forecast_close(struct forecast *forecast);

/* A scan_fn for the stream. */
bool forecast_add(void *context, const void *data, size_t size);
bool forecast_finish(struct forecast *forecast);

/* After forecast_finish(). `table` is NULL for none. */
bool forecast_size(struct forecast *forecast, hufar_table *table, uint64_t *size);
/* Whether the sample holds the whole stream, so that the sizes with tables are no estimates. */
bool forecast_is_exact(const struct forecast *forecast);

#endif
