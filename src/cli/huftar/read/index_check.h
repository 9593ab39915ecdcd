/* --verify for the index: holds each record against the header that libarchive has read, and the
 * seek table against the blocks. After the first failure, the index counts as absent. */
#ifndef HUFTAR_READ_INDEX_CHECK_H
#define HUFTAR_READ_INDEX_CHECK_H

#include "cli/huftar/read/index.h"

/* After each header. */
bool index_check_member(struct index *index, const struct reader *reader);
/* After the reader has come to the end marker, at `end` in the tar. */
bool index_check_end(struct index *index, int64_t end);

#endif
