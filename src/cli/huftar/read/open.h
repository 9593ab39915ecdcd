/* Opening an archive. libarchive reads a seekable file straight through the hufar filter, so that
 * it can skip data without decoding it. A pipe, or a file with another compression, is read through
 * a decompressor (see decompress.h). */
#ifndef HUFTAR_READ_OPEN_H
#define HUFTAR_READ_OPEN_H

#include "cli/huftar/read/reader.h"

/* Call reader_close() even if opening fails. */
bool reader_open(struct reader *reader, const struct command *command, const struct input *input);
/* For a salvage or an excerpt, in two steps. */
bool reader_prepare(struct reader *reader, const struct command *command, const char *name,
                    bool tar_only);
bool reader_open_callback(struct reader *reader, void *context, archive_read_callback *read);

#endif
