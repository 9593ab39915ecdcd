/* Putting files from disk into an archive. What fails is reported, and noted in the writer. */
#ifndef HUFTAR_STORE_H
#define HUFTAR_STORE_H

#include "cli/huftar/writer.h"

struct store {
    struct writer *writer;
    struct archive_entry_linkresolver *links;
    char *buffer;
};

/* Close the store even after a failure. */
bool store_open(struct store *store, struct writer *writer);
/* Takes an entry from archive_read_disk. */
void store_add(struct store *store, struct archive_entry *entry);
/* Adds the hard links that the format had held back. */
void store_close(struct store *store);

#endif
