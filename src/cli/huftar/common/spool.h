/* An unlinked temporary file in $TMPDIR, for data that must be read twice. */
#ifndef HUFTAR_COMMON_SPOOL_H
#define HUFTAR_COMMON_SPOOL_H

#include "cli/common/io.h"

struct spool {
    struct cli_sink sink;
    const char *name; /* of the data */
    const char *directory;
};

/* After success, close `sink.fd`. */
bool spool_open(struct spool *spool, const char *name);
/* A copy_data_fn whose context is the spool. It takes no holes. */
bool spool_take(void *context, const void *data, size_t size, int64_t offset);
/* Makes `source` read all that was taken, through the same descriptor. */
bool spool_rewind(const struct spool *spool, struct cli_source *source);

#endif
