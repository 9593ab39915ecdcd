/* For output.h: existing files that a rename cannot replace. These functions print nothing. */
#ifndef CLI_OVERWRITE_H
#define CLI_OVERWRITE_H

#include <sys/stat.h>

/* Why the file `name` in `directory` can be neither renamed over nor safely overwritten, or NULL if
 * nothing is known against it. `target` is its status, or NULL if it does not exist. */
const char *cli_replacement_obstacle(int directory, const char *name, const struct stat *target);

/* Gives the regular file `to` the content of `from`, and syncs it. Space is reserved first and
 * signals are held back, so that little can stop it halfway. Returns 0 or an errno value. */
int cli_overwrite(int to, int from);

#endif
