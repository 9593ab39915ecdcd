/* libarchive's writer of files, which is replaced when it gets stuck. */
#ifndef HUFTAR_EXTRACT_DISK_WRITER_H
#define HUFTAR_EXTRACT_DISK_WRITER_H

#include <archive.h>
#include <stdbool.h>
#include <sys/stat.h>

struct disk_writer {
    struct archive *writer;
    struct disk_writer
        *previous; /* the one before, which still owes its folders their modes and times */
};

/* `protected_file` is never overwritten. Close the disk even after a failure. */
bool disk_writer_open(struct disk_writer *disk, const struct stat *protected_file);
/* archive_write_finish_entry(), which also notices a failed close(). Prints nothing. */
int disk_writer_finish_member(struct disk_writer *disk);
/* After ARCHIVE_FATAL from that, libarchive would try the same member again before every other. */
void disk_writer_renew(struct disk_writer *disk, const struct stat *protected_file);
/* Gives the folders their modes and times. */
bool disk_writer_close(struct disk_writer *disk, int flags);

#endif
