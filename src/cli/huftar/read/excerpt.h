/* Gives libarchive a tar of chosen members alone, since its reader cannot jump. It asks for bytes
 * only as it needs them, so each member can be chosen just before its header is read. */
#ifndef HUFTAR_READ_EXCERPT_H
#define HUFTAR_READ_EXCERPT_H

#include <archive.h>

#include "cli/huftar/read/stream_file.h"

/* Set `file`, and leave the rest zero. */
struct excerpt {
    struct stream_file *file;
    bool shows_progress;
    bool failed; /* and was reported */

    struct hfr_tar_walker *walker; /* has the headers of the chosen member */
    /* What libarchive gets next, in this order. */
    uint64_t zeros;      /* in place of what it has left unread of the member before */
    size_t headers_size; /* 0 once it has them */
    uint64_t position;   /* of the rest of the member's data, in the real tar */
    uint64_t end;
};

/* Makes a member the next one, if the tar has it as the index says. Otherwise returns false, and if
 * `failed` is not set, prints nothing. */
bool excerpt_choose(struct excerpt *excerpt, const struct hfr_member *listed);
/* The context is the excerpt. */
archive_read_callback excerpt_read;
void excerpt_free(struct excerpt *excerpt);

#endif
