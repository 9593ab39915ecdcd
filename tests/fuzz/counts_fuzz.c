/* A counts file is refused with a printable reason, or gives counts that survive being written and
 * read again. Any bytes survive being shown as a symbol and read back. */
#include "fuzz/fuzz.h"

#include "cli/huftab/counts_file.h"
#include "cli/huftab/symbol.h"

#include <string.h>

static void require_printable(const char *text)
{
    for (; *text != '\0'; text++)
        require((uint8_t)*text >= ' ' && *text != 0x7f);
}

static void check_counts(const uint8_t *data, size_t size)
{
    uint64_t counts[256];
    char error[COUNTS_FILE_ERROR_SIZE] = "";
    if (!counts_file_parse(counts, data, size, error)) {
        require(error[0] != '\0');
        require_printable(error);
        return;
    }
    uint64_t total = 0;
    for (int byte = 0; byte < 256; byte++) {
        require(counts[byte] <= INT64_MAX - total);
        total += counts[byte];
    }
    require(total > 0);

    char text[COUNTS_FILE_TEXT_SIZE];
    uint64_t again[256];
    require(counts_file_parse(again, text, counts_file_format(text, counts), error));
    require(memcmp(counts, again, sizeof counts) == 0);
}

static void check_symbol(const uint8_t *data, size_t size)
{
    char *const text = malloc(SYMBOL_TEXT_SIZE(size));
    require(text != NULL);
    require_printable(symbol_to_text(text, data, size));
    require(symbol_from_text(text, text, strlen(text)) == size);
    require(size == 0 || memcmp(text, data, size) == 0);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_counts(data, size);
    check_symbol(data, size);
    return 0;
}
