/* Archives with a member index, true or false. */
#ifndef TESTS_INDEXES_H
#define TESTS_INDEXES_H

#include "support/support.h"

/* Makes the directory "many", with files many/0000 to many/1999: a tar of 7 MB, with headers in
 * every block. */
void make_many_files(void);

bool has_appendix(const char *path);
/* Writes the content of one archive with the index of another, and with valid checksums. */
void forge_index(const char *path, const char *content_path, const char *index_path);
/* The same with an index of one page, which has these records. */
void forge_records(const char *path, const char *content_path, const void *records, size_t size);

#endif
