/* libarchive's archive_write_disk, which is replaced after a fatal error so that extraction can go
 * on with the next member. */
#ifndef HUFTAR_EXTRACT_DISK_WRITER_H
#define HUFTAR_EXTRACT_DISK_WRITER_H

#include <archive.h>
#include <stdbool.h>
#include <sys/stat.h>

struct disk_writer {
    struct archive *writer;
    /* Kept until close, because libarchive sets the modes and times of directories then. */
    struct disk_writer *previous;
};

/* `protected_file` is never overwritten. Close the disk even after a failure. */
bool disk_writer_open(struct disk_writer *disk, const struct stat *protected_file);
/* archive_write_finish_entry(), which also notices a failed close(). Prints nothing. */
int disk_writer_finish_member(struct disk_writer *disk);
/* Call after ARCHIVE_FATAL from that. The old writer would retry the failed member, and fail again,
 * before each later one. */
void disk_writer_renew(struct disk_writer *disk, const struct stat *protected_file);
/* Sets the modes and times of the directories. */
bool disk_writer_close(struct disk_writer *disk, int flags);

#endif
