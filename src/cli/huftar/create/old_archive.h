/* The archive that -r and -u add to: a tar, plain or in a hufar stream. */
#ifndef HUFTAR_CREATE_OLD_ARCHIVE_H
#define HUFTAR_CREATE_OLD_ARCHIVE_H

#include "cli/huftar/command.h"
#include "cli/huftar/create/old_members.h"
#include "cli/huftar/read/input.h"

enum old_archive_kind { OLD_MISSING, OLD_EMPTY_FILE, OLD_PLAIN_TAR, OLD_STREAM };

struct old_archive {
    enum old_archive_kind kind;
    struct input input;         /* unless missing: writable, and locked against other appenders */
    const char *format;         /* for new members, as libarchive names it */
    uint64_t end;               /* of the last member, in the uncompressed tar */
    struct old_members members; /* for -u */
};

/* Reads all the headers, and refuses an archive that appending would harm. Close it even after a
 * failure. */
bool old_archive_open(struct old_archive *old, const struct command *command);
void old_archive_close(struct old_archive *old);

#endif
