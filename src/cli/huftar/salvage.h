/* --salvage: going on after damage. */
#ifndef HUFTAR_SALVAGE_H
#define HUFTAR_SALVAGE_H

#include "cli/huftar/unpack.h"

/* Makes the input one that can seek, and says whether it is for salvage_archive(): it is not if
 * it begins as an archive without Huffman. */
bool salvage_examine(struct input *input, bool *is_huffman);
/* Returns false if there was any damage. Sets *needs_reader if the contents are no plain tar, and
 * are left to the ordinary reader. */
bool salvage_archive(struct unpacker *unpacker, struct input *input, bool *needs_reader);

#endif
