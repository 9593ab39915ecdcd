/* Whether reading an archive checks its members' data. */
#ifndef HUFTAR_CHECKSUMS_H
#define HUFTAR_CHECKSUMS_H

#include "cli/huftar/reader.h"

/* For a reader at its end. False also where that cannot be told. Prints nothing. */
bool checksums_cover_data(const struct reader *reader, const struct input *input);

#endif
