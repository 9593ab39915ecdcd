#include "cli/huftar/disk.h"

#include <errno.h>
#include <stdlib.h>

#include "cli/common/message.h"
#include "cli/huftar/cause.h"

bool disk_open(struct disk *disk, const struct stat *spared)
{
    *disk = (struct disk){.writer = archive_write_disk_new()};
    if (!disk->writer || archive_write_disk_set_standard_lookup(disk->writer) != ARCHIVE_OK)
        return cli_memory_error();
    archive_write_disk_set_skip_file(disk->writer, (int64_t)spared->st_dev,
                                     (int64_t)spared->st_ino);
    return true;
}

/* libarchive ignores the result of its close(), where a network file system reports a failed write.
 * That call is its last, so errno still tells. */
int disk_finish_member(struct disk *disk)
{
    errno = 0;
    const int status = archive_write_finish_entry(disk->writer);
    if (status != ARCHIVE_OK || (errno != EIO && errno != ENOSPC && errno != EDQUOT))
        return status;
    archive_set_error(disk->writer, errno, "Write failed");
    return ARCHIVE_FAILED;
}

void disk_renew(struct disk *disk, const struct stat *spared)
{
    struct disk *stuck = malloc(sizeof *stuck);
    struct disk fresh;
    if (!stuck) {
        cli_memory_error();
    } else if (disk_open(&fresh, spared)) {
        *stuck = *disk;
        *disk = (struct disk){fresh.writer, stuck};
    } else {
        archive_write_free(fresh.writer);
        free(stuck);
    }
}

/* The newest goes first, since its folders may lie inside those of the others. */
bool disk_close(struct disk *disk, int flags)
{
    if (!disk->writer)
        return true;
    archive_write_disk_set_options(disk->writer, flags);
    const bool ok = archive_write_close(disk->writer) == ARCHIVE_OK ||
                    report_cause(disk->writer, "cannot finish the folders");
    archive_write_free(disk->writer);

    for (struct disk *stuck; (stuck = disk->stuck); free(stuck)) {
        disk->stuck = stuck->stuck;
        archive_write_disk_set_options(stuck->writer, flags);
        archive_write_free(stuck->writer);
    }
    return ok;
}
