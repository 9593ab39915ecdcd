/* --mode: a change of permissions, written as for chmod(1). */
#ifndef HUFTAR_COMMON_MODE_CHANGE_H
#define HUFTAR_COMMON_MODE_CHANGE_H

#include <stdbool.h>
#include <sys/types.h>

/* Changes the permission bits of *mode, which also gives the file's type. A clause that names no
 * class leaves the bits of `umask` unset. Returns false, silently, if `text` is malformed. */
bool mode_change_apply(const char *text, mode_t umask, mode_t *mode);

#endif
