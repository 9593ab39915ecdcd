/* Whether reading an archive checks its members' data. */
#ifndef HUFTAR_READ_CHECKSUMS_H
#define HUFTAR_READ_CHECKSUMS_H

#include "cli/huftar/read/reader.h"

/* For a reader at its end. False also where that cannot be told. Prints nothing. */
bool checksums_cover_data(const struct reader *reader, const struct input *input);

#endif
