/* An option string is refused with a message and changes nothing, or gives values that can be set
 * again. The filter agrees with the parser. Setting options touches no file. */
#include "fuzz/fuzz.h"

#include <hufar.h>
#include <hufar_archive.h>

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"level", "threads",    "stride",      "huffman-only",
                                        "table", "table-file", "embed-table", "catalog"};
    char *text = strndup((const char *)data, size);
    struct hufar_filter *filter = hufar_filter_new();
    const bool accepted = hufar_filter_set_options(filter, text) == ARCHIVE_OK;
    require(accepted == (hufar_filter_error_string(filter)[0] == '\0'));
    hufar_filter_free(filter);

    hufar_settings *settings = hufar_settings_new();
    require((hufar_settings_parse(settings, text) == HUFAR_OK) == accepted);
    require(!hufar_settings_get(settings, "table") || !hufar_settings_get(settings, "table-file"));
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        const char *value = hufar_settings_get(settings, names[i]);
        require(accepted || !value);
        require(hufar_settings_set(settings, names[i], value) == HUFAR_OK);
    }
    hufar_settings_free(settings);
    free(text);
    return 0;
}
