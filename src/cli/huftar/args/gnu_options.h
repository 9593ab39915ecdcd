/* Advice for users of GNU tar's options. */
#ifndef HUFTAR_ARGS_GNU_OPTIONS_H
#define HUFTAR_ARGS_GNU_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>

/* GNU tar's letters that have advice, for getopt_long() to let through. */
#define GNU_OPTION_LETTERS "AiN"

/* False is a usage error: the `length` bytes of `option`, with its dashes, are an option of GNU tar
 * that huftar has in another form. */
bool gnu_option_check(const char *option, size_t length);

#endif
