/* Keeping names byte for byte, through libarchive's conversions between character sets. */
#ifndef HUFTAR_COMMON_CHARSET_H
#define HUFTAR_COMMON_CHARSET_H

#include <archive.h>
#include <stdbool.h>

/* Call once, after setlocale(). Where the locale knows only ASCII, as under cron, names are taken
 * to be UTF-8. */
void charset_start(void);
/* Whether the user's own locale knows only ASCII. */
bool charset_is_ascii(void);

/* archive_read_next_header2() for a tar, without the Unicode normalisation that libarchive applies
 * to pax names: that would change some names, and let two files take the same one. */
int charset_read_exact_header(struct archive *archive, struct archive_entry *entry);
/* False, silently, if the format being written would change the member's name with no warning. */
bool charset_suits_format(struct archive *archive, struct archive_entry *entry);
/* archive_write_header(), but a zip does not mark as UTF-8 a name that is not. */
int charset_write_header(struct archive *archive, struct archive_entry *entry);
/* Whether a warning on a header says only that a name went through as plain bytes. */
bool charset_kept_bytes(struct archive *archive);

#endif
