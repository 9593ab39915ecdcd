/* A salvage's first pass, which finds the restarts: the headers from which the tar can be read
 * again after a lost one. */
#ifndef HUFTAR_SALVAGE_FIND_HEADERS_H
#define HUFTAR_SALVAGE_FIND_HEADERS_H

#include "cli/huftar/salvage/damaged_stream.h"
#include "cli/huftar/salvage/lost_name.h"

struct restart {
    uint64_t position;
    enum lost_name lost_name; /* about the member there */
    bool may_be_nested;       /* the members from there may belong to a nested tar */
};

struct found_headers {
    bool is_tar;         /* false only if the start is intact and is not a tar header */
    bool has_long_names; /* some member has a name too long for its header */
    bool may_have_nested;
    uint64_t distrust_sizes_from; /* the second pass must use the same, to get these positions */
    struct restart *restarts;     /* in order */
    size_t count;
    size_t capacity;
};

/* Starts `stream` itself. Free `restarts` even after a failure. */
bool find_headers(struct found_headers *found, struct damaged_stream *stream,
                  const struct command *command);

#endif
