/* -s: renaming by regular expressions. */
#ifndef HUFTAR_COMMON_SUBSTITUTION_H
#define HUFTAR_COMMON_SUBSTITUTION_H

#include "cli/huftar/command.h"

/* Adds a rule of the form /old/new/flags, with any delimiter. Returns an exit status. */
int substitution_add(struct command *command, const char *text);

/* Sets *result to the new name, which the caller frees, or to NULL if no rule matches. The flag p
 * has effect only if `may_print`. */
bool substitution_apply(const struct command *command, const char *name, enum name_kind kind,
                        bool may_print, char **result);

#endif
