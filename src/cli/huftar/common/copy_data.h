/* Passing a member's data to a callback, piece by piece. */
#ifndef HUFTAR_COMMON_COPY_DATA_H
#define HUFTAR_COMMON_COPY_DATA_H

#include "cli/common/io.h"

/* Takes a piece of a member's data. A gap between the offsets of two pieces is a hole. */
typedef bool copy_data_fn(void *context, const void *data, size_t size, int64_t offset);

/* Passes on the rest of a file. */
bool copy_data_from_file(copy_data_fn *take, void *context, struct cli_source *source,
                         const char *name);
/* Passes on zeros from *offset up to `end`, and moves *offset there. */
bool copy_data_zeros(copy_data_fn *take, void *context, int64_t *offset, int64_t end);

#endif
