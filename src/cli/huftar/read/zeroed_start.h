/* Telling a tar with no members from a wiped archive. Both begin with zeros, and libarchive reads
 * no further. */
#ifndef HUFTAR_READ_ZEROED_START_H
#define HUFTAR_READ_ZEROED_START_H

#include "cli/huftar/read/decompress.h"
#include "cli/huftar/read/raw_tar.h"

/* For a tar in which libarchive found no member. `decompressor` is NULL if the reader has none,
 * and may be read on. `block_size` is that of -b, or 0. Prints nothing. */
bool zeroed_start_is_damage(struct raw_tar *raw, struct decompressor *decompressor, int block_size);

#endif
