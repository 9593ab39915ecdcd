#include "cli/common/text.h"

#include <stdbool.h>
#include <string.h>

#include "cli/common/utf8.h"

static bool is_printable(uint32_t code)
{
    const bool control = code < 0x20 || (code >= 0x7F && code < 0xA0);
    const bool reorders = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return !control && !reorders;
}

size_t cli_printable_length(const char *text, size_t size)
{
    uint32_t code = 0;
    const size_t length = cli_utf8_decode(&code, text, size);
    return is_printable(code) ? length : 0;
}

static void print_escape(FILE *stream, uint8_t byte)
{
    if (byte >= '\a' && byte <= '\r')
        fprintf(stream, "\\%c", "abtnvfr"[byte - '\a']);
    else
        fprintf(stream, "\\%03o", byte);
}

void cli_print_escaped(FILE *stream, const char *text)
{
    const char *end = text + strlen(text);
    while (text < end) {
        const char *start = text;
        for (size_t length; (length = cli_printable_length(text, (size_t)(end - text))) != 0;)
            text += length;
        fwrite(start, 1, (size_t)(text - start), stream);
        if (text < end)
            print_escape(stream, (uint8_t)*text++);
    }
}

const char *cli_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

struct cli_size_text cli_format_size(uint64_t bytes)
{
    struct cli_size_text size;
    if (bytes < 1024) {
        snprintf(size.text, sizeof size.text, "%u B", (unsigned)bytes);
        return size;
    }
    const char *prefix = "KMGTPE";
    double value = (double)bytes / 1024;
    for (; value >= 1023.95; prefix++)
        value /= 1024;
    snprintf(size.text, sizeof size.text, "%.1f %ciB", value, *prefix);
    return size;
}
