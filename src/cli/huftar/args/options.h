/* What each option does to a command. */
#ifndef HUFTAR_ARGS_OPTIONS_H
#define HUFTAR_ARGS_OPTIONS_H

#include "cli/huftar/command.h"

int default_extract_flags(bool as_root);
/* Takes a result of getopt_long(), and returns an exit status. */
int option_apply(struct command *command, int option, const char *value);

#endif
