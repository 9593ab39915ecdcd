/* Deciding whether --salvage has a hufar stream to work on. */
#ifndef HUFTAR_SALVAGE_PROBE_H
#define HUFTAR_SALVAGE_PROBE_H

#include "cli/huftar/read/input.h"

/* Makes the input seekable. *is_huffman is false if the input is empty or begins as an archive
 * without Huffman. Anything else may be a hufar stream whose start is damaged. */
bool probe_input(struct input *input, bool *is_huffman);

#endif
