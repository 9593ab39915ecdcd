#include "cli/huftar/read/zeroed_start.h"

#include "cli/common/io.h"
#include "tar/record.h"

/* An empty tar is an end marker, alone or padded to a block. Size is all that tells it from a
 * wiped archive, so a block size other than the usual one must be given. */
static bool is_size_of_empty_tar(int64_t size, int block_size)
{
    return size == HFR_TAR_END_MARKER_SIZE || size == HFR_TAR_USUAL_BLOCK_SIZE ||
           (size == block_size && size > HFR_TAR_END_MARKER_SIZE);
}

/* The size of the contents if they are at most `limit` zeros, and otherwise -1. */
static int64_t count_zeros(struct raw_tar *raw, struct decompressor *decompressor, int64_t limit)
{
    /* First what can be read again: all of a file, or as much of a stream as has gone by. */
    int64_t count = 0;
    ssize_t size;
    do {
        struct hfr_tar_record record = {0};
        size = raw_tar_read(raw, count, &record, sizeof record);
        count += size;
        if (size < 0 || count > limit || !hfr_tar_record_is_zero(&record))
            return -1;
    } while (size > 0);

    const void *data = NULL;
    while (decompressor && (size = decompressor_read(NULL, decompressor, &data)) > 0) {
        count += size;
        if (count > limit || !cli_is_all_zeros(data, (size_t)size))
            return -1;
    }
    return count;
}

bool zeroed_start_is_damage(struct raw_tar *raw, struct decompressor *decompressor, int block_size)
{
    /* A volume label or global attributes make a valid tar with no members. */
    struct hfr_tar_record first;
    if (raw_tar_read(raw, 0, &first, sizeof first) == sizeof first &&
        hfr_tar_record_is_header(&first))
        return false;

    const int64_t limit =
        block_size > HFR_TAR_USUAL_BLOCK_SIZE ? block_size : HFR_TAR_USUAL_BLOCK_SIZE;
    return !is_size_of_empty_tar(count_zeros(raw, decompressor, limit), block_size);
}
