/* An archive being read, of any kind that libarchive or hufar knows. */
#ifndef HUFTAR_READ_READER_H
#define HUFTAR_READ_READER_H

#include <archive_entry.h>
#include <hufar_archive.h>

#include "cli/huftar/command.h"
#include "cli/huftar/common/copy_data.h"
#include "cli/huftar/common/name_set.h"
#include "cli/huftar/read/decompress.h"
#include "cli/huftar/read/input.h"
#include "cli/huftar/read/raw_tar.h"

struct reader {
    const struct command *command;
    const char *name;
    struct archive *archive;
    struct archive_entry *entry;      /* ours, as libarchive does not check that it got its own */
    struct hufar_filter *filter;      /* NULL if a salvage or an excerpt supplies the bytes */
    const bool *bytes_lost;           /* for those: a read has failed, and is already reported */
    const bool *needs_table;          /* in a salvage: the cause is a missing table, not damage */
    struct decompressor decompressor; /* if its `archive` is set, it feeds ours */
    struct cli_source source;         /* for --use-compress-program, which bypasses the filter */
    struct raw_tar raw;
    struct name_set converted_names; /* see reader_claim_name() */
    int64_t member_number;           /* of the last one, from 1 */
    bool owns_source;                /* its descriptor is a temporary copy of the input */
    bool shows_progress;
    bool at_end;
    bool broken; /* nothing more can be read */
    bool failed; /* something was reported */
};

/* open.h has the functions that open one. */

/* Reports the last failure, and returns false. */
bool reader_report(struct reader *reader);
/* After the last member, checks that the stream ends as it should. Returns false if anything
 * failed since the reader was opened. */
bool reader_close(struct reader *reader);

/* The archive that has libarchive's filters. */
struct archive *reader_filters(const struct reader *reader);
/* How much of the input has been read. */
uint64_t reader_position(const struct reader *reader);
/* Once a header has been read. */
bool reader_is_tar(const struct reader *reader);
/* Whether the format is newc, in which only the last of a file's names has its data. */
bool reader_has_data_with_last_link(const struct reader *reader);

/* The next member's header, valid until the next call. NULL at the end, or once `broken`. */
struct archive_entry *reader_next(struct reader *reader);

/* Call before making a file or a new member of `entry`. Returns false if converting its name may
 * have made it the same as an earlier member's, which it would then replace. */
bool reader_claim_name(struct reader *reader, struct archive_entry *entry);

/* Hands libarchive's own blocks to `take`, which may be NULL. Returns whether the member was
 * complete, and all of it was taken. */
bool reader_copy(struct reader *reader, const char *member, copy_data_fn *take, void *context);
/* The same, with zeros for the holes. */
bool reader_copy_dense(struct reader *reader, struct archive_entry *entry, copy_data_fn *take,
                       void *context);

#endif
