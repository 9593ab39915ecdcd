/* The catalog as the source of tables for encoders and decoders, on any thread. */
#include "base/util.h"
#include "catalog/catalog.h"
#include "catalog/shortlist.h"
#include "catalog/tables.h"
#include "stream/options.h"

#include <stdlib.h>

/* A table is picked by compressing this much of the input with each one on the shortlist. More
 * would choose better, but delay the first output. */
#define TRIAL_SIZE_MAX ((size_t)512 << 10)

static hufar_status find_table(void *context, uint64_t id, hufar_table **table,
                               struct hfr_error *error)
{
    hufar_catalog *catalog = context;
    *table = hfr_cache_get(&catalog->cache, id);
    if (*table)
        return HUFAR_OK;

    struct hfr_transaction transaction = hfr_begin(catalog->path, HFR_READ, error);
    const hufar_status status = hfr_end_with_table(&transaction, id, table);
    if (status == HUFAR_OK)
        hfr_cache_put(&catalog->cache, *table);
    return status;
}

struct trial {
    const uint8_t *data;
    size_t size;
    size_t known_size; /* of the input so far, for which the trial stands */
    const hufar_options *options;
};

/* The size to expect of the stream, with its reference to the table or the table itself. */
static size_t size_with(const struct trial *trial, hufar_table *table, struct hfr_error *error)
{
    const struct hufar_options options = {
        .level = trial->options->level,
        .threads = 1,
        .stride = trial->options->stride,
        .huffman_only = trial->options->huffman_only,
        .table = table,
    };
    const size_t capacity = hufar_compress_bound(trial->size);
    void *output = malloc(capacity);
    size_t size = 0;
    const hufar_status status =
        output ? hufar_compress(output, capacity, &size, trial->data, trial->size, &options)
               : HUFAR_ERROR_MEMORY;
    free(output);
    if (status != HUFAR_OK)
        hfr_fail(error, status, "%s", hufar_status_string(status));
    const size_t embedded = table && trial->options->embed_table ? hufar_table_file_size(table) : 0;
    return (size_t)((uint64_t)size * trial->known_size / trial->size) + embedded;
}

static hufar_status pick_table(void *context, const uint8_t *data, size_t size,
                               const hufar_options *options, hufar_table **table,
                               struct hfr_error *error)
{
    const hufar_catalog *catalog = context;
    const struct trial trial = {data, hfr_min(size, TRIAL_SIZE_MAX), size, options};
    *table = NULL;

    uint64_t ids[HFR_SHORTLIST_SIZE];
    struct hfr_transaction transaction = hfr_begin(catalog->path, HFR_READ, error);
    const size_t count = hfr_shortlist(&transaction, trial.data, trial.size, ids);
    if (hfr_end(&transaction) != HUFAR_OK || count == 0)
        return error->status;

    hufar_table *best = NULL;
    size_t best_size = size_with(&trial, NULL, error);
    for (size_t i = 0; i < count && error->status == HUFAR_OK; i++) {
        hufar_table *candidate = NULL;
        if (find_table(context, ids[i], &candidate, error) == HUFAR_ERROR_NO_TABLE)
            hfr_error_clear(error); /* purged since the shortlist was made */
        const size_t candidate_size = candidate ? size_with(&trial, candidate, error) : SIZE_MAX;
        if (candidate_size < best_size) {
            hufar_table_free(best);
            best = hufar_table_ref(candidate);
            best_size = candidate_size;
        }
        hufar_table_free(candidate);
    }
    if (error->status == HUFAR_OK)
        *table = hufar_table_ref(best);
    hufar_table_free(best);
    return error->status;
}

void hufar_options_set_catalog(hufar_options *options, hufar_catalog *catalog)
{
    static const struct hfr_table_source source = {.find = find_table, .pick = pick_table};
    options->source = catalog ? &source : NULL;
    options->source_context = catalog;
}

void hufar_options_set_auto_table(hufar_options *options, bool pick)
{
    options->auto_table = pick;
}
