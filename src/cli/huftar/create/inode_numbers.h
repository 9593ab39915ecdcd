/* cpio stores each file's device and inode, by which a reader finds hard links. Those differ
 * between equal trees, so a reproducible archive numbers its files in order. */
#ifndef HUFTAR_CREATE_INODE_NUMBERS_H
#define HUFTAR_CREATE_INODE_NUMBERS_H

#include <archive_entry.h>
#include <stdbool.h>

/* Start with all zeros. */
struct inode_numbers {
    void *linked_files;
    int64_t count;
};

bool inode_numbers_assign(struct inode_numbers *numbers, struct archive_entry *entry);
void inode_numbers_free(struct inode_numbers *numbers);

#endif
