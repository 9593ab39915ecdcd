#include "cli/huftar/read/zeroed_start.h"

#include "cli/huftar/common/tar_record.h"

enum { EMPTY_TAR_MAX = 8192 * TAR_RECORD_SIZE }; /* one block of the largest size */

bool zeroed_start_is_damage(const struct cli_source *input, uint64_t taken)
{
    /* On a tape or a disk, older data may follow any archive. */
    if (S_ISCHR(input->status.st_mode) || S_ISBLK(input->status.st_mode))
        return false;
    struct cli_source source = *input;
    source.position = taken;
    if (source.seekable && cli_source_seek(&source, 0) != 0)
        return true;

    while (source.position <= EMPTY_TAR_MAX) {
        struct tar_record record = {0};
        size_t size;
        if (cli_source_read(&source, &record, sizeof record, &size) != 0 ||
            !tar_record_is_zero(&record))
            return true;
        if (size == 0)
            return source.position % TAR_RECORD_SIZE != 0;
    }
    return true;
}
