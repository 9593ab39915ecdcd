/* hufar as a libarchive filter. It sits in libarchive's client callbacks, outermost in the
 * chain, so these functions take the place of archive_write_open_*() and archive_read_open_*().
 *
 * Functions that return int return ARCHIVE_OK, or ARCHIVE_FAILED or ARCHIVE_FATAL with the cause
 * in hufar_filter_error_string(). A filter serves one archive at a time, on one thread, and
 * once closed can serve another. */
#ifndef HUFAR_ARCHIVE_H
#define HUFAR_ARCHIVE_H

#include <archive.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct hufar_filter;

/* NULL when memory runs out. */
struct hufar_filter *hufar_filter_new(void);
/* Accepts NULL. The filter and its archive may be freed in either order. */
void hufar_filter_free(struct hufar_filter *filter);

/* Sets options for the next open, from a comma-separated list in libarchive's style:
 *
 *   level=1..9   threads=N (0: all cores)   stride=auto|off|2|4|8   catalog=FILE
 *   table=NAME|ID|auto   table-file=FILE   embed-table   huffman-only
 *
 * hufar_settings in hufar.h gives the syntax. A list that is refused changes nothing. */
int hufar_filter_set_options(struct hufar_filter *filter, const char *options);
/* Sets one option, whose value may hold any character. A NULL value restores the default. */
int hufar_filter_set_option(struct hufar_filter *filter, const char *name, const char *value);

/* Unless `enabled` is 0, the default, a tar of 4 MiB or more that is written after the next open
 * ends with an index of its members. Readers that do not know of it skip it. */
void hufar_filter_set_index(struct hufar_filter *filter, int enabled);
/* Makes later opens for reading begin at a member of a tar; NULL restores the start. That is the
 * last member of this name, or if that is a hard link, the member that has its data. The name is
 * the stored bytes; a leading "./" and a trailing "/" make no difference. The input must be able to
 * seek. Without a valid index, all the headers are read. If there is no such member, the open fails
 * and archive_errno() is ENOENT. */
int hufar_filter_set_member(struct hufar_filter *filter, const char *name);

/* A NULL filename is standard output. A descriptor is left open. */
int hufar_write_open_filename(struct hufar_filter *filter, struct archive *archive,
                              const char *filename);
int hufar_write_open_fd(struct hufar_filter *filter, struct archive *archive, int fd);
int hufar_write_open_memory(struct hufar_filter *filter, struct archive *archive, void *buffer,
                            size_t capacity, size_t *used);
/* `opener` and `closer` may be NULL. */
int hufar_write_open(struct hufar_filter *filter, struct archive *archive, void *client_data,
                     archive_open_callback *opener, archive_write_callback *writer,
                     archive_close_callback *closer);

/* Input that is not a hufar stream passes through untouched. A NULL filename is standard input. */
int hufar_read_open_filename(struct hufar_filter *filter, struct archive *archive,
                             const char *filename);
int hufar_read_open_fd(struct hufar_filter *filter, struct archive *archive, int fd);
int hufar_read_open_memory(struct hufar_filter *filter, struct archive *archive, const void *buffer,
                           size_t size);
/* All but `reader` may be NULL. */
int hufar_read_open(struct hufar_filter *filter, struct archive *archive, void *client_data,
                    archive_open_callback *opener, archive_read_callback *reader,
                    archive_seek_callback *seeker, archive_close_callback *closer);

/* Closes the archive if it is still open, and returns the filter's first failure since the open.
 * Always check this: libarchive drops an error in writing the last block. A reader that has seen
 * ARCHIVE_EOF also learns here whether the stream reaches its end marker, so call this in place of
 * archive_read_close(), which can only guess whether to look.
 *
 * It covers every failure of the stream, the file and the callbacks, a tar, cpio or ar entry whose
 * data was read and found truncated, and whatever left libarchive in its fatal state. Other
 * failures, such as an entry that the format refuses or bad data inside a zip, may be reported only
 * by the libarchive call that met them. */
int hufar_filter_close(struct hufar_filter *filter);
/* Gives up on the archive. A stream being written gets no end marker, so no reader will take it
 * for complete; a stream being read is read no further. The closer has run when this returns, and
 * no callback of the caller's runs later. The archive must still be freed. */
void hufar_filter_abort(struct hufar_filter *filter);

/* The first failure, or "". Prefer it to archive_error_string(), which libarchive overwrites. */
const char *hufar_filter_error_string(const struct hufar_filter *filter);
/* 1 if the archive is a hufar stream, 0 if it passes through. */
int hufar_filter_is_active(const struct hufar_filter *filter);
/* 1 if the archive has been written and closed, and any of its blocks uses a table; else 0. */
int hufar_filter_used_table(const struct hufar_filter *filter);
/* The bytes so far on the file's side and on libarchive's; archive_filter_bytes() does not see this
 * filter. A stream in memory counts as read in full from the start. */
int64_t hufar_filter_compressed_bytes(const struct hufar_filter *filter);
int64_t hufar_filter_uncompressed_bytes(const struct hufar_filter *filter);

#ifdef __cplusplus
}
#endif

#endif
