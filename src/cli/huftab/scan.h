/* Reading all the data that PATH operands stand for, in constant memory. */
#ifndef HUFTAB_SCAN_H
#define HUFTAB_SCAN_H

#include "cli/huftab/request.h"

/* Returns false after a message. */
typedef bool scan_fn(void *context, const void *data, size_t size);

/* Feeds files, directories, "-" and with --archives the members of archives to `consume`. Stops at
 * the first failure. No data at all is a failure too. */
bool scan_paths(const struct request *request, char *const *paths, scan_fn *consume, void *context);

struct tar_stream;
/* The same, but each file or member of an archive becomes a member of `tar`. */
bool scan_paths_into_tar(const struct request *request, char *const *paths, struct tar_stream *tar);

#endif
