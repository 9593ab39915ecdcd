/* Undoing what libarchive does to the names in a pax header.
 *
 * Headers of every format are read in the user's locale, so libarchive converts names from the
 * character set that the format prescribes. From UTF-8 to UTF-8 it still makes two changes: it
 * composes Unicode (NFC), which can give two files one name, and it drops an ACL's name that is
 * not valid UTF-8. A tar should give back the bytes that it was given, so they are copied from the
 * stored header. */
#ifndef HUFTAR_READ_EXACT_NAMES_H
#define HUFTAR_READ_EXACT_NAMES_H

#include <archive_entry.h>

#include "cli/huftar/read/raw_tar.h"

/* Whether the entry has a name that libarchive may have changed. */
bool exact_names_may_differ(struct archive_entry *entry);
/* Gives the entry the path, link target, owner and ACLs stored in its headers, which lie from
 * `start` to `end` in the tar. Returns false, silently, if they cannot be read. */
bool exact_names_restore(struct archive_entry *entry, struct raw_tar *raw, int64_t start,
                         int64_t end);

#endif
