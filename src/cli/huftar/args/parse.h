/* Turning the command line into a command. */
#ifndef HUFTAR_ARGS_PARSE_H
#define HUFTAR_ARGS_PARSE_H

#include "cli/huftar/command.h"

/* Returns an exit status. Call command_free() even after a failure. */
int parse_command_line(struct command *command, int argc, char **argv);

#endif
