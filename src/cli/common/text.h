/* Names and sizes as people should see them. */
#ifndef CLI_TEXT_H
#define CLI_TEXT_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

/* The bytes in the printable UTF-8 character that begins the `size` bytes of `text`, whatever the
 * locale. 0 for a control character, a change of writing direction, or what is not UTF-8. */
size_t cli_printable_length(const char *text, size_t size);
/* Prints text so that it cannot steer a terminal: what is not printable becomes \n or \033. */
void cli_print_escaped(FILE *stream, const char *text);

/* What follows the last slash, which may be "". */
const char *cli_base_name(const char *path);

struct cli_size_text {
    char text[16];
};

/* "512 B" or "1.5 MiB". Pass cli_format_size(bytes).text straight to printf. */
struct cli_size_text cli_format_size(uint64_t bytes);

#endif
