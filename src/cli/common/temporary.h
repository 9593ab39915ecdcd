/* A new file that leaves no trace unless it is published: what output.h is built on. One may
 * exist at a time. These functions print nothing, and return 0 or an errno value. */
#ifndef CLI_TEMPORARY_H
#define CLI_TEMPORARY_H

#include <stdbool.h>
#include <sys/types.h>

/* `folder` is a descriptor, which must stay open until the file is published or discarded. */
int cli_temporary_create(int folder, mode_t mode, int *fd);
/* Closes `fd`, and gives the file its name in one step. Without `replace`, a name that is taken
 * gives EEXIST. On failure the file is discarded. */
int cli_temporary_publish(int fd, const char *name, bool replace);
void cli_temporary_discard(int fd);

#endif
