/* @ARCHIVE: copying the members of another archive. */
#ifndef HUFTAR_CONVERT_H
#define HUFTAR_CONVERT_H

#include "cli/huftar/writer.h"

/* "-" is standard input. `disk` looks up the names of owners. Returns false unless all of the
 * archive could be read. */
bool convert_archive(struct writer *writer, const char *path, struct archive *disk);

#endif
