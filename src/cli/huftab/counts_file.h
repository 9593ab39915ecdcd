/* The counts of the 256 bytes as `symbol,count` rows. docs/explain.md lists the accepted forms. */
#ifndef HUFTAB_COUNTS_FILE_H
#define HUFTAB_COUNTS_FILE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNTS_FILE_TEXT_SIZE 8192
#define COUNTS_FILE_ERROR_SIZE 512

/* On success the counts add up to at least 1 and less than 2^63. On failure `error` is printable
 * text such as "line 3: ...", for the caller to put after the name of the file. */
bool counts_file_parse(uint64_t counts[256], const void *data, size_t size,
                       char error[COUNTS_FILE_ERROR_SIZE]);

/* Writes a header, a row for each count that is not 0, and a NUL. Returns the length. */
size_t counts_file_format(char text[COUNTS_FILE_TEXT_SIZE], const uint64_t counts[256]);

#endif
