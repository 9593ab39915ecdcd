/* Replacing a file that is bind-mounted, as into a container, and so cannot be renamed over. */
#ifndef HUFTAR_EXTRACT_MOUNT_POINT_H
#define HUFTAR_EXTRACT_MOUNT_POINT_H

#include <stdbool.h>

/* Copies the data, owner, mode and times of the complete file `temporary` into the file `name`. */
bool mount_point_overwrite(const char *name, const char *temporary);

#endif
