/* Reading a damaged hufar stream as stretches of verified bytes with gaps between them. A gap is
 * the part of the original bytes that damage has cost. Its size is known if the block header after
 * it says where it ends. */
#ifndef HUFTAR_SALVAGE_DAMAGED_STREAM_H
#define HUFTAR_SALVAGE_DAMAGED_STREAM_H

#include <hufar.h>

#include "cli/huftar/read/reader.h"

struct damaged_stream {
    hufar_decoder *decoder;
    struct input *input;
    bool quiet;        /* does not report damage */
    uint64_t position; /* in the original bytes; a gap of unknown size counts as one byte */
    uint64_t gap;      /* the size of the gap at `position`, HUFAR_SIZE_UNKNOWN, or 0 */
    const char *data;  /* what is decoded from `position`, or from the end of that gap */
    size_t size;
    bool at_end;                  /* nothing follows `data` */
    uint64_t distrust_sizes_from; /* gaps from this position on count as of unknown size */
    bool damaged;
    bool has_lossless_damage; /* some of the damage cost no bytes */
    bool needs_table;         /* the only fault so far is a missing table */
    bool failed;              /* reading or memory failed, which ends the stream */
};

#define NO_POSITION UINT64_MAX

/* Goes to the start of the input, which must be able to seek. Set `decoder` and `input` first. */
bool damaged_stream_start(struct damaged_stream *stream, bool quiet, uint64_t distrust_sizes_from);
/* How many bytes are at `data`: 0 at a gap or the end. */
size_t damaged_stream_available(struct damaged_stream *stream);
/* Copies, or if `buffer` is NULL passes over, `size` bytes. Returns false, silently, if a gap or
 * the end comes first. */
bool damaged_stream_read(struct damaged_stream *stream, void *buffer, uint64_t size);
/* Where nothing is available: crosses the gap, and returns its size, or 0 at the end. */
uint64_t damaged_stream_cross_gap(struct damaged_stream *stream);
/* Goes forward to `target`. Returns false, silently, if that is in a gap or past the end, or if
 * a gap of unknown size is in the way; it has then been crossed. */
bool damaged_stream_go_to(struct damaged_stream *stream, uint64_t target);

#endif
