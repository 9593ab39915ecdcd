/* The commands that manage the catalog. */
#ifndef HUFTAB_COMMANDS_H
#define HUFTAB_COMMANDS_H

#include "cli/common/program.h"
#include "cli/huftab/request.h"

extern const struct command train_command, add_command;
extern const struct command list_command, show_command, suggest_command, check_command;
extern const struct command export_command, import_command;
extern const struct command rename_command, rm_command, purge_command;

#endif
