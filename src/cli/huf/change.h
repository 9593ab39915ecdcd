/* Noticing that a file changed while it was being read.
 *
 * Its size and times show most changes, but cannot tell a file that only grew, as a log does, from
 * one that was also rewritten, as a database is. So the bytes are hashed as they are read, and if
 * the file did change, they are read again and compared. */
#ifndef HUF_CHANGE_H
#define HUF_CHANGE_H

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "cli/common/io.h"

enum change { CHANGE_NONE, CHANGE_GREW, CHANGE_SHRANK, CHANGE_REWRITTEN };

struct watch {
    XXH3_state_t hash;
    struct cli_source *source;
    uint64_t hashed; /* bytes so far */
    uint64_t limit;  /* the most to hash */
};

/* Call before the first read from `source`. */
void start_watch(struct watch *watch, struct cli_source *source);
/* A hufar_read_fn that reads from the source. The context is a watch. */
int read_watched(void *context, void *buffer, size_t capacity, size_t *size);
/* Call after the last read. Prints nothing. */
enum change finish_watch(const struct watch *watch);

bool same_size_and_mtime(const struct stat *a, const struct stat *b);

#endif
