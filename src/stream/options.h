/* The inside of hufar_options. */
#ifndef HFR_STREAM_OPTIONS_H
#define HFR_STREAM_OPTIONS_H

#include "base/error.h"

/* Where tables come from, without this layer knowing about catalogs. Each function may be called
 * from several threads at once, gives a new reference, and on failure fills in `error`. */
struct hfr_table_source {
    hufar_status (*find)(void *context, uint64_t id, hufar_table **table, struct hfr_error *error);
    /* Chooses for a stream that begins with `data`. *table is NULL if no table helps. */
    hufar_status (*pick)(void *context, const uint8_t *data, size_t size,
                         const hufar_options *options, hufar_table **table,
                         struct hfr_error *error);
};

struct hufar_options {
    int level;
    int threads;
    int stride;
    bool huffman_only;
    hufar_table *table;
    bool embed_table;
    bool auto_table;
    const struct hfr_table_source *source; /* or NULL */
    void *source_context;
};

/* Copies `options`, or the defaults if that is NULL, with a reference to the table. */
void hfr_options_copy(struct hufar_options *copy, const struct hufar_options *options);
void hfr_options_release(struct hufar_options *options);

#endif
