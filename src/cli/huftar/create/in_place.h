/* Continues a plain tar in its own file, and takes that back after a failure or a signal. */
#ifndef HUFTAR_CREATE_IN_PLACE_H
#define HUFTAR_CREATE_IN_PLACE_H

#include "cli/common/output.h"
#include "cli/huftar/create/old_archive.h"

/* Makes `output` write over the end marker. After success, call in_place_end() once the output has
 * been committed or abandoned. */
bool in_place_begin(struct cli_output *output, const struct old_archive *old);
/* Unless `keeps`, the file gets its old bytes back. */
void in_place_end(bool keeps);

#endif
