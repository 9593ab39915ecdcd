/* Decompressing in a libarchive reader of its own, which feeds the one that parses the format. A
 * single reader would stop at the format's end marker, and never check the compression's checksum
 * after it. Nothing here prints. */
#ifndef HUFTAR_READ_DECOMPRESS_H
#define HUFTAR_READ_DECOMPRESS_H

#include <archive.h>
#include <stdbool.h>
#include <stdint.h>

struct decompressor {
    struct archive *archive; /* has the filters, and reads what they give as one raw member */
    const char *data;        /* the last block handed on */
    size_t size;
    int64_t position; /* of that block's end */
    bool at_end;
    bool failed; /* `archive` says why */
};

/* Call once the archive is open. `entry` is for scratch. */
bool decompressor_start(struct decompressor *decompressor, struct archive_entry *entry);
/* An archive_read_callback, which lends the filters' own blocks. */
la_ssize_t decompressor_read(struct archive *archive, void *context, const void **data);
/* Reads to the end, and says whether anything but zeros lies past the first `used` bytes. */
bool decompressor_finish(struct decompressor *decompressor, struct archive_entry *entry,
                         int64_t used, bool *has_more);

#endif
