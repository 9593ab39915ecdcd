/* Extracting some names of a hard-linked file without the others.
 *
 * An archive links each later name of a file to the first, the link's target. Tar stores the data
 * with the first name, the newc kind of cpio with the last, and other cpio with each. If the name
 * that has the data is not selected, a selected one must get it. In cpio the data is still to come,
 * but in a tar it has gone by, and the archive is read again. */
#ifndef HUFTAR_EXTRACT_HARD_LINKS_H
#define HUFTAR_EXTRACT_HARD_LINKS_H

#include "cli/huftar/common/name_set.h"
#include "cli/huftar/read/reader.h"

/* Writes a member to disk or to standard output. */
typedef bool hard_links_write_fn(void *context, struct reader *reader, struct archive_entry *entry);

/* Set the first four fields, and leave the rest zero. */
struct hard_links {
    const struct command *command;
    const struct input *input;
    hard_links_write_fn *write;
    void *context;
    bool uses_index; /* set it while the first reading does */

    void *groups_by_target;      /* a tsearch() tree of the newest group for each name */
    struct link_group *groups;   /* all of them, newest first */
    struct link_group **waiting; /* those whose data has gone by */
    size_t waiting_count;
    size_t waiting_capacity;
    struct name_set waiting_names;  /* less those that a later member has taken */
    struct name_set declined_names; /* under -w, where the patterns do not tell what is selected */
};

/* Takes every member in turn, selected or not, and writes what is due now. */
bool hard_links_take(struct hard_links *links, struct reader *reader, struct archive_entry *entry,
                     bool selected);
/* Reads the archive again for the links that still wait for their data. */
bool hard_links_finish(struct hard_links *links);
void hard_links_free(struct hard_links *links);

#endif
