/* From an open input to a finished output: where it goes, what is refused, and what becomes of
 * the input. */
#ifndef HUF_CONVERT_H
#define HUF_CONVERT_H

#include "cli/common/walk.h"
#include "cli/huf/coder.h"

/* Compresses or decompresses. Asks to stop when standard output is of no more use. */
enum cli_visit_result convert_input(const struct coder *coder, struct input *input);
/* Decompresses to nowhere. */
bool test_input(const struct coder *coder, struct input *input);

#endif
