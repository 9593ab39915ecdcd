/* Questions to the user. They go through the controlling terminal, since the standard streams may
 * carry an archive. */
#ifndef HUFTAR_COMMON_PROMPT_H
#define HUFTAR_COMMON_PROMPT_H

#include "cli/huftar/command.h"

enum answer { ANSWER_YES, ANSWER_NO, ANSWER_NONE /* reported: give up */ };

/* Under -w, asks whether to "add" or "extract" a file. Otherwise the answer is yes. */
enum answer prompt_confirm(const struct command *command, const char *verb, const char *name);
/* An archive_passphrase_callback, which needs no context. Returns NULL if there is no terminal or
 * the answer is empty, and libarchive then fails. */
const char *prompt_passphrase(struct archive *archive, void *context);

#endif
