/* The options that set the owner and group of every member. Each function returns an exit status.
 */
#ifndef HUFTAR_ARGS_OWNER_H
#define HUFTAR_ARGS_OWNER_H

#include "cli/huftar/command.h"

/* For --uid and --gid. */
int owner_set_id(struct owner *owner, const char *option, const char *text);
/* For --owner and --group: NAME, ID or NAME:ID. `owner` is the command's user or group. */
int owner_set(struct command *command, struct owner *owner, const char *text);

#endif
