/* libarchive's failures, in words. */
#ifndef HUFTAR_CAUSE_H
#define HUFTAR_CAUSE_H

#include <archive.h>
#include <stdbool.h>

/* Prints "PROGRAM: SUBJECT: the last failure of `archive`", and returns false. */
bool report_cause(struct archive *archive, const char *subject);
/* Whether the text of the last failure holds `part`. libarchive has no finer codes. */
bool cause_mentions(struct archive *archive, const char *part);

#endif
