/* For output.h: access control lists. */
#ifndef CLI_ACL_H
#define CLI_ACL_H

#include <stdbool.h>

/* Gives `fd` the ACL of the file at `path`. Returns false, and prints nothing, if there is one that
 * `fd` cannot take. Only Linux's ACLs are seen: elsewhere, every file appears to have none. */
bool cli_copy_acl(int fd, const char *path);

#endif
