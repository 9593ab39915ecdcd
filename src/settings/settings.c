#include "settings/settings.h"

#include <stdlib.h>

hufar_settings *hufar_settings_new(void)
{
    return calloc(1, sizeof(hufar_settings));
}

void hfr_settings_unload(hufar_settings *settings)
{
    hufar_options_free(settings->loaded.options);
    hufar_catalog_free(settings->loaded.catalog);
    settings->loaded = (struct hfr_loaded_settings){0};
}

void hufar_settings_free(hufar_settings *settings)
{
    if (settings)
        hfr_settings_unload(settings);
    free(settings);
}

const char *hufar_settings_error(const hufar_settings *settings)
{
    return settings->error.message;
}
