/* Members that a salvage finds without proof that they are the archive's own. A tar stored in an
 * archive is often an older copy of the same files, which must not take their place. */
#ifndef HUFTAR_GUESSES_H
#define HUFTAR_GUESSES_H

#include <archive_entry.h>

#include "cli/huftar/name_set.h"

struct guesses {
    bool guards_names;   /* off where no guess will come, to save the memory */
    bool guessing;       /* about the members now being read */
    struct name_set own; /* the names of the members that were not guessed at */
    bool failed;
};

/* Takes each member in turn, and returns whether it may be unpacked. */
bool guesses_admit(struct guesses *guesses, struct archive_entry *entry);

#endif
