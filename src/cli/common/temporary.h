/* A new file that leaves no trace unless it is published: what output.h is built on. One may
 * exist at a time. These functions print nothing, and return 0 or an errno value. */
#ifndef CLI_TEMPORARY_H
#define CLI_TEMPORARY_H

#include <stdbool.h>
#include <sys/types.h>

/* `directory` is a descriptor, which must stay open until the file is published or discarded. */
int cli_temporary_create(int directory, mode_t mode, int *fd);
/* Closes `fd`, and gives the file its name in one step. Without `replace`, a name that is taken
 * gives EEXIST. On failure the file is discarded, except after EBUSY, which means that the name
 * is a mount point: then call cli_temporary_remove() or cli_temporary_keep(). */
int cli_temporary_publish(int fd, const char *name, bool replace);
void cli_temporary_discard(int fd);

/* The file's hidden name in its directory, after EBUSY. */
const char *cli_temporary_name(void);
void cli_temporary_remove(void);
/* Leaves the file under its hidden name for good. */
void cli_temporary_keep(void);

#endif
