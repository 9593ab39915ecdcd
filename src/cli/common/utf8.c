#include "cli/common/utf8.h"

#include <string.h>

/* The first character that takes 1, 2, 3 and 4 bytes, and the first that does not exist. */
static const uint32_t first_of_length[] = {0, 0, 0x80, 0x800, 0x10000, 0x110000};

size_t cli_utf8_decode(uint32_t *character, const char *text, size_t size)
{
    if (size == 0)
        return 0;
    const uint8_t lead = (uint8_t)text[0];
    *character = lead;
    if (lead < 0x80)
        return 1;

    size_t length = 0;
    while (lead & (0x80U >> length))
        length++;
    if (length < 2 || length > CLI_UTF8_MAX || length > size)
        return 0;
    uint32_t value = lead & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if (((uint8_t)text[i] & 0xc0) != 0x80)
            return 0;
        value = value << 6 | ((uint8_t)text[i] & 0x3fU);
    }
    const bool is_surrogate = value >= 0xd800 && value <= 0xdfff;
    if (is_surrogate || value < first_of_length[length] ||
        value >= first_of_length[CLI_UTF8_MAX + 1])
        return 0;
    *character = value;
    return length;
}

size_t cli_utf8_step(const char *text, size_t size)
{
    uint32_t character;
    const size_t length = cli_utf8_decode(&character, text, size);
    return length > 0 ? length : 1;
}

bool cli_utf8_is_valid(const char *text)
{
    const char *end = text + strlen(text);
    uint32_t character;
    for (size_t length; (length = cli_utf8_decode(&character, text, (size_t)(end - text))) > 0;)
        text += length;
    return text == end;
}

size_t cli_utf8_encode(char text[CLI_UTF8_MAX], uint32_t character)
{
    size_t length = 1;
    while (length < CLI_UTF8_MAX && character >= first_of_length[length + 1])
        length++;
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        text[i] = (char)(0x80 | (character & 0x3f));
    text[0] = (char)(length == 1 ? character : (0xff00U >> length) | character);
    return length;
}

bool cli_utf8_is_visible(uint32_t character)
{
    static const uint32_t hidden[][2] = {
        {0x0000, 0x001f}, {0x007f, 0x00a0}, {0x00ad, 0x00ad}, {0x061c, 0x061c},   {0x1680, 0x1680},
        {0x180e, 0x180e}, {0x2000, 0x200f}, {0x2028, 0x202f}, {0x205f, 0x206f},   {0x3000, 0x3000},
        {0xfdd0, 0xfdef}, {0xfe00, 0xfe0f}, {0xfeff, 0xfeff}, {0xe0000, 0xe0fff},
    };
    for (size_t i = 0; i < sizeof hidden / sizeof hidden[0]; i++) {
        if (character >= hidden[i][0] && character <= hidden[i][1])
            return false;
    }
    return (character & 0xfffe) != 0xfffe;
}
