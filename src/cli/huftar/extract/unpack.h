/* What -t, -x and --verify do with each member. */
#ifndef HUFTAR_EXTRACT_UNPACK_H
#define HUFTAR_EXTRACT_UNPACK_H

#include "cli/huftar/common/listing.h"
#include "cli/huftar/extract/hard_links.h"
#include "cli/huftar/extract/restore.h"
#include "cli/huftar/read/browser.h"

struct unpacker {
    const struct command *command;
    struct listing listing;
    struct restorer restorer;
    struct hard_links links;
    struct cli_sink standard_output;
    bool stops_early;
    bool awaits_chroot;
    bool abandoned; /* no later member can be dealt with */
    bool failed;
};

/* Changes to the directory of -C. Close the unpacker even after a failure. */
bool unpacker_open(struct unpacker *unpacker, const struct command *command,
                   const struct input *input);
/* Passes over a member that was not asked for, and deals with any other. */
void unpacker_take(struct unpacker *unpacker, struct reader *reader, struct archive_entry *entry);
/* False once -q is satisfied, or after a failure that ends the work. Prints nothing. */
bool unpacker_wants_more(const struct unpacker *unpacker);
/* Returns false if anything failed since the unpacker was opened. */
bool unpacker_close(struct unpacker *unpacker);

/* Takes every member of an archive. Unlike a salvage, it stops at the first damage. */
bool unpack_archive(struct unpacker *unpacker, struct browser *browser);

#endif
