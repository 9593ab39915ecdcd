/* The inside of hufar_settings: the values that parse.c accepts, and what load.c makes of them. */
#ifndef HFR_SETTINGS_SETTINGS_H
#define HFR_SETTINGS_SETTINGS_H

#include "stream/options.h"

#include <hufar_catalog.h>

#define HFR_SETTING_SIZE 4096 /* a path, with its NUL */

enum hfr_setting {
    HFR_SETTING_LEVEL,
    HFR_SETTING_THREADS,
    HFR_SETTING_STRIDE,
    HFR_SETTING_HUFFMAN_ONLY,
    HFR_SETTING_TABLE,
    HFR_SETTING_TABLE_FILE,
    HFR_SETTING_EMBED_TABLE,
    HFR_SETTING_CATALOG,
    HFR_SETTING_COUNT
};

struct hfr_setting_value {
    char text[HFR_SETTING_SIZE]; /* "" if it is not set */
    int number;                  /* what the text means, for a setting that is not a name */
};

/* The result of the last load. Decoders may be using it while values are set. */
struct hfr_loaded_settings {
    hufar_options *options;
    hufar_catalog *catalog;
    char table_file[HFR_SETTING_SIZE];
    const struct hfr_table_source *catalog_source;
};

struct hufar_settings {
    struct hfr_setting_value values[HFR_SETTING_COUNT];
    bool changed; /* since the last load */
    struct hfr_loaded_settings loaded;
    struct hfr_error error;
    int error_number; /* the errno that goes with HUFAR_ERROR_IO */
};

/* NULL if it is not set. */
static inline const char *hfr_setting_text(const hufar_settings *settings, enum hfr_setting setting)
{
    const char *text = settings->values[setting].text;
    return *text != '\0' ? text : NULL;
}

void hfr_settings_unload(hufar_settings *settings);

#endif
