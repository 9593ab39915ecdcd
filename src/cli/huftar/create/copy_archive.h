/* @ARCHIVE: copying the members of another archive. */
#ifndef HUFTAR_CREATE_COPY_ARCHIVE_H
#define HUFTAR_CREATE_COPY_ARCHIVE_H

#include "cli/huftar/create/writer.h"

/* "-" is standard input. `disk` looks up the names of owners. Returns false unless all of the
 * archive could be read. */
bool copy_archive(struct writer *writer, const char *path, struct archive *disk);

#endif
