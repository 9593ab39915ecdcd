#include "cli/huftar/read/checksums.h"

/* Where the headers of these compressions say which checksum they have, if any. */
enum {
    XZ_FLAGS = 7,
    XZ_CHECK_TYPE = 0x0f,
    ZSTD_FLAGS = 4,
    ZSTD_CONTENT_CHECKSUM = 0x04,
    LZ4_FLAGS = 4,
    LZ4_CHECKSUMS = 0x14,   /* of the content, and of each block */
    LZ4_FRAME_START = 0x04, /* the legacy frame, which has none, begins otherwise */
    ZSTD_FRAME_START = 0x28 /* a skippable frame begins otherwise */
};

static bool format_checks(int format)
{
    switch (format & ARCHIVE_FORMAT_BASE_MASK) {
    case ARCHIVE_FORMAT_7ZIP:
    case ARCHIVE_FORMAT_CAB:
    case ARCHIVE_FORMAT_LHA:
    case ARCHIVE_FORMAT_RAR:
    case ARCHIVE_FORMAT_RAR_V5:
    case ARCHIVE_FORMAT_XAR:
    case ARCHIVE_FORMAT_ZIP:
        return true;
    default:
        return false;
    }
}

/* gzip has a checksum too, but libarchive ignores it. */
static bool filter_checks(int filter, const struct input *input)
{
    uint8_t start[XZ_FLAGS + 1];
    if (filter == ARCHIVE_FILTER_BZIP2 || filter == ARCHIVE_FILTER_LZIP)
        return true;
    if (!input->source.seekable || input_read_at(input, 0, start, sizeof start) != sizeof start)
        return false;
    switch (filter) {
    case ARCHIVE_FILTER_XZ:
        return start[XZ_FLAGS] & XZ_CHECK_TYPE;
    case ARCHIVE_FILTER_ZSTD:
        return start[0] == ZSTD_FRAME_START && (start[ZSTD_FLAGS] & ZSTD_CONTENT_CHECKSUM);
    case ARCHIVE_FILTER_LZ4:
        return start[0] == LZ4_FRAME_START && (start[LZ4_FLAGS] & LZ4_CHECKSUMS);
    default:
        return false;
    }
}

bool checksums_cover_data(const struct reader *reader, const struct input *input)
{
    struct archive *filters = reader_filters(reader);
    const int outermost = archive_filter_count(filters) - 2; /* the last is the input itself */
    return hufar_filter_is_active(reader->filter) ||
           format_checks(archive_format(reader->archive)) ||
           (outermost >= 0 && filter_checks(archive_filter_code(filters, outermost), input));
}
