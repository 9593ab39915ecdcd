/* --salvage: going on after damage. */
#ifndef HUFTAR_SALVAGE_SALVAGE_H
#define HUFTAR_SALVAGE_SALVAGE_H

#include "cli/huftar/extract/unpack.h"

/* Returns false if there was any damage. Sets *needs_reader if the contents are no plain tar, and
 * are left to the ordinary reader. */
bool salvage_archive(struct unpacker *unpacker, struct input *input, bool *needs_reader);

#endif
