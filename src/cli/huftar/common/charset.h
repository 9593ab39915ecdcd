/* Character sets. A name on disk is any string of bytes, but libarchive takes it for text in the
 * locale's character set, and converts it to and from what the format prescribes. See also
 * read/exact_names.h. */
#ifndef HUFTAR_COMMON_CHARSET_H
#define HUFTAR_COMMON_CHARSET_H

#include <archive.h>
#include <stdbool.h>

/* Call once, after setlocale(). In an ASCII locale, as under cron, no other name could be
 * converted, so this switches to UTF-8. */
void charset_start(void);
/* Whether the user's own locale is ASCII. */
bool charset_is_ascii(void);
/* Whether names on disk are taken to be UTF-8. */
bool charset_is_utf8(void);

/* False for NULL. */
bool charset_has_non_ascii(const char *name);

/* False, silently, if the format being written would change the member's name with no warning. */
bool charset_suits_format(struct archive *archive, struct archive_entry *entry);
/* archive_write_header(), except that a zip does not mark a name as UTF-8 when it is not. */
int charset_write_header(struct archive *archive, struct archive_entry *entry);
/* After a warning from that: whether it says only that a name was stored as plain bytes. */
bool charset_stored_bytes(struct archive *archive);

#endif
