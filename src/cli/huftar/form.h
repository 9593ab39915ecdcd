/* The format and compression of a new archive, from the options and the archive's name. */
#ifndef HUFTAR_FORM_H
#define HUFTAR_FORM_H

#include "cli/huftar/command.h"

struct form {
    const char *format; /* as libarchive names them */
    const char *filter; /* or NULL */
    bool huffman;
    bool belies_name; /* the name ends in .huf, but an option chose another filter instead */
};

struct form form_choose(const struct command *command);

#endif
