#include "cli/huftar/create/inode_numbers.h"

#include <search.h>
#include <stdlib.h>

#include "cli/common/message.h"

struct linked_file {
    dev_t device;
    int64_t inode;
    int64_t number;
};

static int compare_files(const void *first, const void *second)
{
    const struct linked_file *a = first;
    const struct linked_file *b = second;
    if (a->device != b->device)
        return a->device < b->device ? -1 : 1;
    return (a->inode > b->inode) - (a->inode < b->inode);
}

/* Sets *number to that of the file's first name. */
static bool find_link(struct inode_numbers *numbers, struct archive_entry *entry, int64_t *number)
{
    struct linked_file *file = malloc(sizeof *file);
    if (!file)
        return cli_memory_error();
    *file = (struct linked_file){archive_entry_dev(entry), archive_entry_ino64(entry), *number};
    struct linked_file *const *node = tsearch(file, &numbers->linked_files, compare_files);
    if (node)
        *number = (*node)->number;
    if (!node || *node != file)
        free(file);
    return node || cli_memory_error();
}

bool inode_numbers_assign(struct inode_numbers *numbers, struct archive_entry *entry)
{
    int64_t number = ++numbers->count;
    if (archive_entry_filetype(entry) == AE_IFDIR)
        archive_entry_set_nlink(entry, 2); /* file systems count a directory's links differently */
    else if (archive_entry_nlink(entry) > 1 && archive_entry_ino_is_set(entry) &&
             !find_link(numbers, entry, &number))
        return false;
    archive_entry_set_dev(entry, 0);
    archive_entry_set_ino64(entry, number);
    return true;
}

void inode_numbers_free(struct inode_numbers *numbers)
{
    tdestroy(numbers->linked_files, free);
}
