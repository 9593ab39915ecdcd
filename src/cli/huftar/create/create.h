/* huftar -c */
#ifndef HUFTAR_CREATE_CREATE_H
#define HUFTAR_CREATE_CREATE_H

#include "cli/huftar/command.h"

bool create_archive(const struct command *command);

#endif
