/* UTF-8, whatever the locale. */
#ifndef CLI_UTF8_H
#define CLI_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CLI_UTF8_MAX 4

/* The length of the character that begins `text`, or 0 if no well-formed one does. */
size_t cli_utf8_decode(uint32_t *character, const char *text, size_t size);
/* The same length, but 1 for a stray byte. */
size_t cli_utf8_step(const char *text, size_t size);
bool cli_utf8_is_valid(const char *text);
/* Returns the length. */
size_t cli_utf8_encode(char text[CLI_UTF8_MAX], uint32_t character);
/* False for controls, for blanks other than the plain space, and for characters that have no
 * shape, steer the text around them or may not appear in XML. */
bool cli_utf8_is_visible(uint32_t character);

#endif
