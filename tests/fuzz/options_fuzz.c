/* An option string is refused with a message and changes nothing, or gives settings that the
 * library accepts. Setting options touches no file. */
#include "fuzz/fuzz.h"

#include "filter/settings.h"

#include <hufar_archive.h>

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size);
    struct hufar_filter *filter = hufar_filter_new();
    const bool accepted = hufar_filter_set_options(filter, text) == ARCHIVE_OK;
    require(accepted == (hufar_filter_error_string(filter)[0] == '\0'));
    hufar_filter_free(filter);

    static struct hfr_settings settings;
    struct hfr_failure failure = {0};
    hfr_settings_init(&settings);
    require(hfr_settings_parse(&settings, text, &failure) == accepted);
    require(accepted || (settings.level == HUFAR_LEVEL_DEFAULT && settings.table[0] == '\0'));

    hufar_options *options = hufar_options_new();
    require(hufar_options_set_level(options, settings.level) == HUFAR_OK);
    require(hufar_options_set_threads(options, settings.threads) == HUFAR_OK);
    require(hufar_options_set_stride(options, settings.stride) == HUFAR_OK);
    hufar_options_free(options);
    free(text);
    return 0;
}
