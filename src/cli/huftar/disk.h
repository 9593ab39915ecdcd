/* libarchive's writer of files, which is replaced when it gets stuck. */
#ifndef HUFTAR_DISK_H
#define HUFTAR_DISK_H

#include <archive.h>
#include <stdbool.h>
#include <sys/stat.h>

struct disk {
    struct archive *writer;
    struct disk *stuck; /* the one before, which still owes its folders their modes and times */
};

/* `spared` is never overwritten. Close the disk even after a failure. */
bool disk_open(struct disk *disk, const struct stat *spared);
/* archive_write_finish_entry(), which also notices a failed close(). Prints nothing. */
int disk_finish_member(struct disk *disk);
/* After ARCHIVE_FATAL from that, libarchive would try the same member again before every other. */
void disk_renew(struct disk *disk, const struct stat *spared);
/* Gives the folders their modes and times. */
bool disk_close(struct disk *disk, int flags);

#endif
