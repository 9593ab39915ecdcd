/* A second look at the bytes that libarchive's tar reader has consumed, which it does not offer.
 *
 * Where huftar feeds the reader through a callback, it keeps a copy of the current header as it
 * goes by. Otherwise the input is a seekable file, plain or a hufar stream, and is read again on
 * demand. Offsets count in the uncompressed tar. */
#ifndef HUFTAR_READ_RAW_TAR_H
#define HUFTAR_READ_RAW_TAR_H

#include <archive.h>

#include "cli/huftar/read/stream_file.h"

/* All zeros is a valid state, in which nothing can be read. */
struct raw_tar {
    /* After raw_tar_record(). */
    const char *block; /* the latest from the callback, which owns it */
    size_t block_size;
    int64_t block_start;
    archive_read_callback *read;
    void *context;
    int64_t finished_header; /* the offset of the last header that is no longer needed, or -1 */
    char *saved;             /* the bytes just before `block` */
    size_t saved_size;
    size_t saved_capacity;

    /* After raw_tar_use_file(). */
    const struct input *input;
    const struct cli_codec_settings *settings; /* NULL for a plain tar */
    struct stream_file file;                   /* opened on first use */
};

/* Prepares to stand between libarchive and `read`. Open the archive with raw_tar_callback(), and
 * `raw` as its context. */
void raw_tar_record(struct raw_tar *raw, archive_read_callback *read, void *context);
la_ssize_t raw_tar_callback(struct archive *archive, void *context, const void **data);
/* Says that the header at `offset` will not be asked for again. */
void raw_tar_release_header(struct raw_tar *raw, int64_t offset);

/* `settings` is for decoding a hufar stream, and NULL for a plain tar. */
void raw_tar_use_file(struct raw_tar *raw, const struct input *input,
                      const struct cli_codec_settings *settings);

/* Copies up to `size` bytes from `offset`, and returns how many there were, or -1 if they cannot
 * be had. */
ssize_t raw_tar_read(struct raw_tar *raw, int64_t offset, void *buffer, size_t size);
/* Why that has just failed on a file. */
const char *raw_tar_error(const struct raw_tar *raw);
void raw_tar_free(struct raw_tar *raw);

#endif
