/* Putting files from disk into an archive. What fails is reported, and noted in the writer. */
#ifndef HUFTAR_CREATE_ADD_FILE_H
#define HUFTAR_CREATE_ADD_FILE_H

#include "cli/huftar/common/name_set.h"
#include "cli/huftar/create/writer.h"

struct file_adder {
    struct writer *writer;
    struct archive_entry_linkresolver *links;
    struct archive_entry_linkresolver *link_counts; /* for -l, and otherwise NULL */
    struct name_set linked_names; /* each name stored for a file with several, and its inode */
    char *buffer;
};

/* Close the store even after a failure. */
bool file_adder_open(struct file_adder *adder, struct writer *writer);
/* Takes an entry from archive_read_disk. */
void file_adder_add(struct file_adder *adder, struct archive_entry *entry);
/* Adds the files that were held back: newc stores data with a file's last link, which may never
 * have come. Under -l, names the files that have links outside the archive. */
void file_adder_close(struct file_adder *adder);

#endif
