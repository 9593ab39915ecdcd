#include "cli/huftab/explain/name.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "cli/common/message.h"
#include "cli/common/utf8.h"
#include "cli/huftab/symbol.h"

#define FIRST_IDEOGRAPH 0x2e80

static int count_columns(const char *label)
{
    int columns = 0;
    uint32_t character;
    for (size_t length;
         (length = cli_utf8_decode(&character, label, strnlen(label, CLI_UTF8_MAX))) > 0;
         label += length) {
        const int width = wcwidth((wchar_t)character);
        const int outside_locale = character < FIRST_IDEOGRAPH ? 1 : 2;
        columns += width >= 0 ? width : outside_locale;
    }
    return columns;
}

bool name_init(struct name *name, const char *bytes, size_t size)
{
    *name = (struct name){.bytes = malloc(size + SYMBOL_TEXT_SIZE(size)), .size = size};
    if (!name->bytes)
        return cli_memory_error();
    memcpy(name->bytes, bytes, size);
    name->label = symbol_to_text(name->bytes + size, bytes, size);
    name->columns = count_columns(name->label);
    return true;
}

void name_free(struct name *name)
{
    free(name->bytes);
}

int name_compare(const struct name *a, const struct name *b)
{
    const int order = memcmp(a->bytes, b->bytes, a->size < b->size ? a->size : b->size);
    return order != 0 ? order : (a->size > b->size) - (a->size < b->size);
}

void name_print_padded(const struct name *name, int columns)
{
    printf("%s%*s", name->label, columns > name->columns ? columns - name->columns : 0, "");
}
