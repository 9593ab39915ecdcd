/* The options, and what each does to a command. */
#ifndef HUFTAR_ARGS_OPTIONS_H
#define HUFTAR_ARGS_OPTIONS_H

#include <getopt.h>

#include "cli/huftar/command.h"

extern const char option_letters[];
extern const struct option option_words[];

int default_extract_flags(bool as_root);
/* Takes a result of getopt_long(), and returns an exit status. */
int option_apply(struct command *command, int option, const char *value);

#endif
