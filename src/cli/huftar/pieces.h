/* Handing on a member's data, piece by piece. */
#ifndef HUFTAR_PIECES_H
#define HUFTAR_PIECES_H

#include "cli/common/io.h"

/* Takes a piece of a member's data. What lies between pieces is a hole. */
typedef bool piece_fn(void *context, const void *data, size_t size, int64_t offset);

/* Hands over the rest of a file. */
bool give_file(piece_fn *take, void *context, struct cli_source *source, const char *name);
/* Hands over zeros from *offset up to `end`, and moves *offset there. */
bool give_zeros(piece_fn *take, void *context, int64_t *offset, int64_t end);

#endif
