/* Decompressing past damage. */
#ifndef HUF_SALVAGE_H
#define HUF_SALVAGE_H

#include "cli/huf/coder.h"

/* Reports each lost range. One of known size is filled with zeros, so that what follows keeps
 * its offset. */
enum outcome salvage_input(const struct coder *coder, struct input *input, struct destination *to);

#endif
