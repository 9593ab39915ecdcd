#include "cli/huftar/extract/disk_writer.h"

#include <errno.h>
#include <stdlib.h>

#include "cli/common/message.h"
#include "cli/huftar/common/archive_error.h"

bool disk_writer_open(struct disk_writer *disk, const struct stat *protected_file)
{
    *disk = (struct disk_writer){.writer = archive_write_disk_new()};
    if (!disk->writer || archive_write_disk_set_standard_lookup(disk->writer) != ARCHIVE_OK)
        return cli_memory_error();
    archive_write_disk_set_skip_file(disk->writer, (int64_t)protected_file->st_dev,
                                     (int64_t)protected_file->st_ino);
    return true;
}

/* libarchive ignores the result of its close(), where a network file system reports a failed write.
 * That call is its last, so errno still shows the failure. */
int disk_writer_finish_member(struct disk_writer *disk)
{
    errno = 0;
    const int status = archive_write_finish_entry(disk->writer);
    if (status != ARCHIVE_OK || (errno != EIO && errno != ENOSPC && errno != EDQUOT))
        return status;
    archive_set_error(disk->writer, errno, "Write failed");
    return ARCHIVE_FAILED;
}

void disk_writer_renew(struct disk_writer *disk, const struct stat *protected_file)
{
    struct disk_writer *previous = malloc(sizeof *previous);
    struct disk_writer fresh;
    if (!previous) {
        cli_memory_error();
    } else if (disk_writer_open(&fresh, protected_file)) {
        *previous = *disk;
        *disk = (struct disk_writer){fresh.writer, previous};
    } else {
        archive_write_free(fresh.writer);
        free(previous);
    }
}

/* The newest goes first, since its directories may lie inside those of the others. */
bool disk_writer_close(struct disk_writer *disk, int flags)
{
    if (!disk->writer)
        return true;
    archive_write_disk_set_options(disk->writer, flags);
    const bool ok = archive_write_close(disk->writer) == ARCHIVE_OK ||
                    report_archive_error(disk->writer, "cannot finish the directories");
    archive_write_free(disk->writer);

    for (struct disk_writer *previous; (previous = disk->previous); free(previous)) {
        disk->previous = previous->previous;
        archive_write_disk_set_options(previous->writer, flags);
        archive_write_free(previous->writer);
    }
    return ok;
}
