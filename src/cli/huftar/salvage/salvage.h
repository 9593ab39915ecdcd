/* --salvage: reading the intact members of a damaged hufar stream. */
#ifndef HUFTAR_SALVAGE_SALVAGE_H
#define HUFTAR_SALVAGE_SALVAGE_H

#include "cli/huftar/extract/unpack.h"

/* Returns false if there was any damage. Sets *needs_reader if the contents are not a plain
 * tar, and the caller should read them in the ordinary way. */
bool salvage_archive(struct unpacker *unpacker, struct input *input, bool *needs_reader);

#endif
