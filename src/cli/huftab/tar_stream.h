/* The tar that huftar would make of the data, headers and padding included, as a stream of bytes.
 */
#ifndef HUFTAB_TAR_STREAM_H
#define HUFTAB_TAR_STREAM_H

#include <archive.h>
#include <archive_entry.h>

#include "cli/huftab/scan.h"

struct tar_stream {
    scan_fn *consume;
    void *context;
    struct archive *writer;
    struct archive_entry_linkresolver *links;
    bool consumer_failed;
    bool in_member;
    uint64_t members;
    uint64_t data_size; /* without headers and padding */
};

/* The functions that return bool return false after a message. */

/* The bytes go to `consume`. Close the stream even after a failure. */
bool tar_stream_open(struct tar_stream *tar, scan_fn *consume, void *context);
void tar_stream_close(struct tar_stream *tar);

/* Ends the last member, and begins another. If `entry` is NULL or has no size, it cannot be a
 * member, and the data that follows passes through without a header. */
bool tar_stream_begin_member(struct tar_stream *tar, struct archive_entry *entry);
/* A scan_fn for the member's data. */
bool tar_stream_write(void *context, const void *data, size_t size);
/* Walks a file or directory in huftar's order, and begins a member for everything in it. The data
 * goes to `take`, which must pass it on to tar_stream_write(). */
bool tar_stream_add_tree(struct tar_stream *tar, const char *path, scan_fn *take, void *context);
/* Writes the end of the tar, if it has a member. */
bool tar_stream_finish(struct tar_stream *tar);

#endif
