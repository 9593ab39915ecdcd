/* The format and compression of a new archive, from the options and the archive's name. */
#ifndef HUFTAR_COMMON_FORMAT_CHOICE_H
#define HUFTAR_COMMON_FORMAT_CHOICE_H

#include "cli/huftar/command.h"

struct format_choice {
    const char *format;   /* as libarchive names them */
    const char *filter;   /* or NULL */
    const char *encoding; /* a second filter, which makes text, or NULL */
    bool huffman;
    bool contradicts_name; /* the name ends in .huf, but an option has ruled that out */
};

struct format_choice format_choice_make(const struct command *command);

#endif
