/* A salvage's first pass, which finds where the tar can be taken up again after a lost header. */
#ifndef HUFTAR_SALVAGE_FIND_HEADERS_H
#define HUFTAR_SALVAGE_FIND_HEADERS_H

#include "cli/huftar/salvage/damaged_stream.h"
#include "cli/huftar/salvage/lost_name.h"

struct restart {
    uint64_t position;
    enum lost_name lost_name; /* about the member there */
    bool
        may_be_nested; /* nothing rules out that the members from there are those of a stored tar */
};

struct found_headers {
    bool is_tar; /* or may be: false only if the start is sound, and is something else */
    bool has_long_names;
    bool may_have_nested;
    uint64_t distrust_sizes_from; /* for damaged_stream_start(), without which the positions here
                                     are wrong */
    struct restart *restarts;     /* in order */
    size_t count;
    size_t capacity;
};

/* Starts `stream` itself. Free `restarts` even after a failure. */
bool find_headers(struct found_headers *found, struct damaged_stream *stream,
                  const struct command *command);

#endif
