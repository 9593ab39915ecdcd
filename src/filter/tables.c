#include "filter/tables.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void hfr_tables_release(struct hfr_tables *tables)
{
    hufar_table_free(tables->table);
    hufar_catalog_free(tables->catalog);
    *tables = (struct hfr_tables){0};
}

/* Returns 0 or an errno value. */
static int read_start_of_file(const char *path, void *buffer, size_t capacity, size_t *size)
{
    FILE *file = fopen(path, "rbe");
    if (!file)
        return errno;
    *size = fread(buffer, 1, capacity, file);
    const int number = ferror(file) ? errno : 0;
    fclose(file);
    return number;
}

static void load_table_file(hufar_table **table, const char *path, struct hfr_failure *failure)
{
    const size_t capacity = HUFAR_TABLE_FILE_MAX + 1; /* enough to show that a file is too big */
    void *data = malloc(capacity);
    size_t size = 0;
    const char *cause = NULL;
    const int number = data ? read_start_of_file(path, data, capacity, &size) : ENOMEM;
    if (number != 0) {
        hfr_failure_set(failure, number, "cannot read table file '%s': %s", path, strerror(number));
    } else {
        const hufar_status status = hufar_table_load(table, data, size, &cause);
        if (status != HUFAR_OK)
            hfr_failure_set(failure, status == HUFAR_ERROR_MEMORY ? ENOMEM : EILSEQ,
                            "cannot load table file '%s': %s", path, cause);
    }
    free(data);
}

static void load_table(struct hfr_tables *tables, const struct hfr_settings *settings,
                       bool for_writing, struct hfr_failure *failure)
{
    if (settings->table_choice == HFR_CHOICE_FILE)
        load_table_file(&tables->table, settings->table, failure);

    /* A reader has no use for a name: the stream says which version it needs. */
    if (settings->table_choice == HFR_CHOICE_CATALOG && for_writing) {
        const hufar_status status =
            hufar_catalog_find(tables->catalog, settings->table, &tables->table);
        if (status != HUFAR_OK)
            hfr_failure_from_codec(failure, status, hufar_catalog_error(tables->catalog));
    }
}

hufar_options *hfr_tables_options(struct hfr_tables *tables, const struct hfr_settings *settings,
                                  bool for_writing, struct hfr_failure *failure)
{
    if (!tables->catalog)
        tables->catalog = hufar_catalog_new(settings->catalog[0] ? settings->catalog : NULL);
    hufar_options *options = hufar_options_new();
    if (!tables->catalog || !options)
        hfr_failure_out_of_memory(failure);
    else if (!tables->table)
        load_table(tables, settings, for_writing, failure);
    if (hfr_failed(failure)) {
        hufar_options_free(options);
        return NULL;
    }

    /* The ranges were checked when the values were set. */
    hufar_options_set_level(options, settings->level);
    hufar_options_set_threads(options, settings->threads);
    hufar_options_set_stride(options, settings->stride);
    hufar_options_set_huffman_only(options, settings->huffman_only);
    hufar_options_set_table(options, tables->table);
    hufar_options_set_embed_table(options, settings->embed_table);
    hufar_options_set_catalog(options, tables->catalog);
    hufar_options_set_auto_table(options, settings->table_choice == HFR_CHOICE_AUTO);
    return options;
}
