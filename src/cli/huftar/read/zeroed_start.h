/* Zeros are an empty tar, but they are also what a crash or a bad disk leaves of any archive. */
#ifndef HUFTAR_READ_ZEROED_START_H
#define HUFTAR_READ_ZEROED_START_H

#include "cli/common/io.h"

/* For an input that began with a tar's end marker: whether it is more than an empty tar. Of a
 * pipe's first `taken` bytes, which are gone, only the number counts. This prints nothing. */
bool zeroed_start_is_damage(const struct cli_source *input, uint64_t taken);

#endif
