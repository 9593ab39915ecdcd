#include "cli/huftab/symbol.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/utf8.h"

static const char escaped_bytes[] = {'\\', '\n', '\r', '\t'};
static const char escape_letters[] = {'\\', 'n', 'r', 't'};

static bool is_quoted(const char *text, size_t length)
{
    return length >= 3 && text[0] == '\'' && text[length - 1] == '\'';
}

static char *write_escape(char *text, char byte)
{
    const char *const named = memchr(escaped_bytes, byte, sizeof escaped_bytes);
    if (named)
        return text + sprintf(text, "\\%c", escape_letters[named - escaped_bytes]);
    return text + sprintf(text, "\\x%02x", (uint8_t)byte);
}

char *symbol_to_text(char *text, const void *symbol, size_t size)
{
    const char *const bytes = symbol;
    const bool quote =
        size > 0 && (bytes[0] == ' ' || bytes[size - 1] == ' ' || is_quoted(bytes, size));
    char *end = text;
    if (quote)
        *end++ = '\'';
    for (size_t at = 0; at < size;) {
        uint32_t character;
        const size_t length = cli_utf8_decode(&character, bytes + at, size - at);
        if (length > 0 && character != '\\' && cli_utf8_is_visible(character)) {
            end = mempcpy(end, bytes + at, length);
            at += length;
        } else {
            end = write_escape(end, bytes[at++]);
        }
    }
    if (quote)
        *end++ = '\'';
    *end = '\0';
    return text;
}

/* Reads one byte, escaped or not, and returns the length of its text. */
static size_t read_byte(char *byte, const char *text, size_t length)
{
    *byte = text[0];
    if (text[0] != '\\' || length < 2)
        return 1;
    const char *const named = memchr(escape_letters, text[1], sizeof escape_letters);
    if (named) {
        *byte = escaped_bytes[named - escape_letters];
        return 2;
    }
    if (length < 4 || tolower((uint8_t)text[1]) != 'x' || !isxdigit((uint8_t)text[2]) ||
        !isxdigit((uint8_t)text[3]))
        return 1;
    *byte = (char)strtoul((const char[]){text[2], text[3], '\0'}, NULL, 16);
    return 4;
}

size_t symbol_from_text(void *symbol, const char *text, size_t length)
{
    if (is_quoted(text, length)) {
        text++;
        length -= 2;
    }
    size_t size = 0;
    for (size_t at = 0; at < length; size++) {
        char byte;
        at += read_byte(&byte, text + at, length - at);
        ((char *)symbol)[size] = byte;
    }
    return size;
}
