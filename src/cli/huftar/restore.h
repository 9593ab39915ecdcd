/* Writing members to disk. A file is there whole or not at all, and one that it would replace
 * stays until then. */
#ifndef HUFTAR_RESTORE_H
#define HUFTAR_RESTORE_H

#include <sys/stat.h>

#include "cli/huftar/disk.h"
#include "cli/huftar/name_set.h"
#include "cli/huftar/reader.h"

/* Reused from member to member. */
struct path_buffer {
    char *text;
    size_t capacity;
};

struct restorer {
    struct disk disk;
    int flags;
    struct stat archive_file;
    struct path_buffer name;
    struct path_buffer temporary;
    struct path_buffer checked_folder; /* known to lead through no symbolic link... */
    bool has_checked_folder;           /* ...if this is set */
    struct name_set lost_names;        /* the files that were not whole */
};

/* Close the restorer even after a failure. */
bool restorer_open(struct restorer *restorer, int flags, const struct stat *archive_file);
bool restorer_restore(struct restorer *restorer, struct reader *reader,
                      struct archive_entry *entry);
/* Gives the folders their modes and times. */
bool restorer_close(struct restorer *restorer);

#endif
