/* Reporting libarchive's errors. */
#ifndef HUFTAR_COMMON_ARCHIVE_ERROR_H
#define HUFTAR_COMMON_ARCHIVE_ERROR_H

#include <archive.h>
#include <stdbool.h>

/* Prints "PROGRAM: SUBJECT: the last failure of `archive`", and returns false. */
bool report_archive_error(struct archive *archive, const char *subject);

#endif
