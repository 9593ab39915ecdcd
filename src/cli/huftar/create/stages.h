/* libarchive's part of a new archive: its format, its filters and their options. */
#ifndef HUFTAR_CREATE_STAGES_H
#define HUFTAR_CREATE_STAGES_H

#include "cli/huftar/common/format_choice.h"

bool stages_add(struct archive *archive, const struct command *command,
                struct format_choice choice);

#endif
