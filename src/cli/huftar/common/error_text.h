/* Failures that libarchive tells apart only by the wording of its messages. No other file of the
 * programs depends on that wording, and tests/huftar/error_text_test.c fails if it changes.
 * Each function asks about the last failure of `archive`, and prints nothing. */
#ifndef HUFTAR_COMMON_ERROR_TEXT_H
#define HUFTAR_COMMON_ERROR_TEXT_H

#include <archive.h>
#include <stdbool.h>

/* Reading: the input is in no format that libarchive knows. */
bool error_is_unknown_format(struct archive *archive);
/* Reading: a path, link target or owner could not be converted to the locale's character set. */
bool error_is_unconverted_name(struct archive *archive);

/* Writing: a path, link target or owner could not be converted to the header's character set. */
bool error_is_untranslated_name(struct archive *archive);
/* Writing: an inode number was cut to fit a cpio header. */
bool error_is_truncated_inode(struct archive *archive);

/* Extracting: the member's path leads through a symbolic link. */
bool error_is_symlink_in_path(struct archive *archive);

#endif
