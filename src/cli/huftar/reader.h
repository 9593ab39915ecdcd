/* An archive being read, of any kind that libarchive or hufar knows. */
#ifndef HUFTAR_READER_H
#define HUFTAR_READER_H

#include <archive_entry.h>
#include <hufar_archive.h>

#include "cli/common/io.h"
#include "cli/huftar/command.h"

/* The file that an archive comes from. */
struct input {
    const char *name;
    struct cli_source source;
};

/* A NULL path is standard input. */
bool input_open(struct input *input, const char *path);
void input_close(struct input *input);

struct reader {
    const char *name;
    struct archive *archive;
    struct archive_entry *entry; /* archive_read_new() succeeds even if it cannot make its own */
    struct hufar_filter *filter; /* NULL in a salvage, which supplies the bytes itself */
    const bool *bytes_lost;      /* in a salvage: the last read failed, and it has said why */
    bool exact_names;
    bool shows_progress;
    bool at_end;
    bool broken; /* nothing more can be read */
    bool failed; /* something was reported */
};

/* Call reader_close() even if opening fails. */
bool reader_open(struct reader *reader, const struct command *command, const struct input *input);
/* For a salvage, in two steps. */
bool reader_prepare(struct reader *reader, const struct command *command, const char *name,
                    bool tar_only);
bool reader_open_callback(struct reader *reader, void *context, archive_read_callback *read);
/* After the last member, checks that the stream ends as it should. Returns false if anything
 * failed since the reader was opened. */
bool reader_close(struct reader *reader);

/* The next member's header, valid until the next call. NULL at the end, or once `broken`. */
struct archive_entry *reader_next(struct reader *reader);

/* Takes a piece of a member's data. What lies between pieces is a hole. */
typedef bool piece_fn(void *context, const void *data, size_t size, int64_t offset);
/* Hands libarchive's own blocks to `take`, which may be NULL. Returns whether the member was
 * whole and all taken. */
bool reader_copy(struct reader *reader, const char *member, piece_fn *take, void *context);
/* The same, with zeros for the holes. */
bool reader_copy_dense(struct reader *reader, struct archive_entry *entry, piece_fn *take,
                       void *context);
/* Hands over zeros from *offset up to `end`, and moves *offset there. */
bool give_zeros(piece_fn *take, void *context, int64_t *offset, int64_t end);

#endif
