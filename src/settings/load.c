/* hufar_settings_load(): from the values to hufar_options, with their catalog and table. */
#include "settings/settings.h"
#include "settings/table_file.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

/* A decoder asks for a table only when the table file holds a different one. If the catalog lacks
 * it too, the likely mistake is the choice of file, so the message names that first. */
static hufar_status find_other_table(void *context, uint64_t id, hufar_table **table,
                                     struct hfr_error *error)
{
    const struct hfr_loaded_settings *loaded = context;
    struct hfr_error cause = {0};
    if (loaded->catalog_source->find(loaded->catalog, id, table, &cause) != HUFAR_ERROR_NO_TABLE)
        return hfr_pass_on(error, &cause);
    return hfr_fail(error, HUFAR_ERROR_NO_TABLE,
                    "table file '%s' holds table %016" PRIx64 ", but the stream needs %016" PRIx64
                    "; %s",
                    loaded->table_file, hufar_table_id(loaded->options->table), id, cause.message);
}

static void use_table_file(hufar_settings *settings, const char *path)
{
    static const struct hfr_table_source source = {.find = find_other_table};
    struct hfr_loaded_settings *loaded = &settings->loaded;
    hufar_options *options = loaded->options;

    options->table = hfr_load_table_file(path, &settings->error_number, &settings->error);
    memcpy(loaded->table_file, path, strlen(path) + 1);
    loaded->catalog_source = options->source;
    options->source = &source;
    options->source_context = loaded;
}

static void use_named_table(struct hfr_loaded_settings *loaded, const char *name,
                            struct hfr_error *error)
{
    if (strcmp(name, "auto") == 0) {
        hufar_options_set_auto_table(loaded->options, true);
        return;
    }
    const hufar_status status = hufar_catalog_find(loaded->catalog, name, &loaded->options->table);
    if (status != HUFAR_OK)
        hfr_fail(error, status, "%s", hufar_catalog_error(loaded->catalog));
}

/* The ranges were checked when the values were set. */
static void set_numbers(hufar_options *options, const hufar_settings *settings)
{
    const struct hfr_setting_value *values = settings->values;
    if (hfr_setting_text(settings, HFR_SETTING_LEVEL))
        hufar_options_set_level(options, values[HFR_SETTING_LEVEL].number);
    if (hfr_setting_text(settings, HFR_SETTING_THREADS))
        hufar_options_set_threads(options, values[HFR_SETTING_THREADS].number);
    if (hfr_setting_text(settings, HFR_SETTING_STRIDE))
        hufar_options_set_stride(options, values[HFR_SETTING_STRIDE].number);
    hufar_options_set_huffman_only(options, values[HFR_SETTING_HUFFMAN_ONLY].number != 0);
    hufar_options_set_embed_table(options, values[HFR_SETTING_EMBED_TABLE].number != 0);
}

/* Loads what encoders and decoders both need. */
static void load_shared(hufar_settings *settings)
{
    struct hfr_loaded_settings *loaded = &settings->loaded;
    loaded->options = hufar_options_new();
    loaded->catalog = hufar_catalog_new(hfr_setting_text(settings, HFR_SETTING_CATALOG));
    if (!loaded->options || !loaded->catalog) {
        hfr_fail_memory(&settings->error);
        return;
    }
    set_numbers(loaded->options, settings);
    hufar_options_set_catalog(loaded->options, loaded->catalog);

    const char *table_file = hfr_setting_text(settings, HFR_SETTING_TABLE_FILE);
    if (table_file)
        use_table_file(settings, table_file);
}

hufar_status hufar_settings_load(hufar_settings *settings, bool compressing,
                                 const hufar_options **options)
{
    struct hfr_loaded_settings *loaded = &settings->loaded;
    struct hfr_error *error = &settings->error;

    hfr_error_clear(error);
    settings->error_number = EIO; /* for the catalog, whose failures have no errno */
    if (settings->changed)
        hfr_settings_unload(settings);
    settings->changed = false;
    if (!loaded->options)
        load_shared(settings);

    /* A decoder has no use for a name: each stream says which version it needs. */
    const char *name = hfr_setting_text(settings, HFR_SETTING_TABLE);
    if (error->status == HUFAR_OK && compressing && name && !loaded->options->table)
        use_named_table(loaded, name, error);

    if (error->status != HUFAR_OK)
        hfr_settings_unload(settings);
    if (error->status == HUFAR_ERROR_IO)
        errno = settings->error_number;
    *options = loaded->options;
    return error->status;
}
