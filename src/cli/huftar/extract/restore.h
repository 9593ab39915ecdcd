/* Writing members to disk. An incomplete file is removed, and an old file is replaced only once
 * the new one is complete. */
#ifndef HUFTAR_EXTRACT_RESTORE_H
#define HUFTAR_EXTRACT_RESTORE_H

#include <sys/stat.h>

#include "cli/huftar/common/name_set.h"
#include "cli/huftar/extract/disk_writer.h"
#include "cli/huftar/read/reader.h"

/* Reused from member to member. */
struct path_buffer {
    char *text;
    size_t capacity;
};

struct restorer {
    struct disk_writer disk;
    int flags;
    bool always_renames; /* --safe-writes */
    struct stat archive_file;
    struct path_buffer name;
    struct path_buffer temporary;
    struct path_buffer checked_directory; /* known to have no symbolic link in its path */
    bool has_checked_directory;
    struct name_set lost_names; /* files that were removed as incomplete */
    struct name_set kept_names; /* old files that -k or the like kept in place of a linked one */
};

/* Close the restorer even after a failure. */
bool restorer_open(struct restorer *restorer, int flags, const struct stat *archive_file);
bool restorer_restore(struct restorer *restorer, struct reader *reader,
                      struct archive_entry *entry);
/* Sets the modes and times of the directories. */
bool restorer_close(struct restorer *restorer);

#endif
