/* An archive's member index, with its records as libarchive's entries. */
#ifndef HUFTAR_READ_INDEX_H
#define HUFTAR_READ_INDEX_H

#include "cli/huftar/read/reader.h"
#include "cli/huftar/read/stream_file.h"
#include "tar/index_reader.h"

struct index {
    struct stream_file file;          /* the archive, whose decoder has the seek table */
    struct hfr_index_reader *records; /* NULL if there is no index to use */
    struct archive_entry *entry;
    uint64_t end;       /* of the last member listed, in the tar */
    const char *damage; /* what is wrong with the index, or NULL */
};

/* Finding none, or a damaged one, is no failure. Close the index even after a failure. */
bool index_open(struct index *index, const struct command *command, const struct input *input);
void index_close(struct index *index);

/* *member is NULL after the last one, and if `damage` has been set. */
bool index_next(struct index *index, const struct hfr_member **member);

/* Whether libarchive gives the member's names as they are stored. In a locale that is not UTF-8 it
 * may convert them. */
bool index_has_final_names(const struct hfr_member *member);
/* An entry with the member's name and link target, and if asked, its details. It lasts until the
 * next call. */
struct archive_entry *index_describe(struct index *index, const struct hfr_member *member,
                                     bool with_details);
/* Whether the record is true of the member whose header the reader has just read. */
bool index_agrees(struct index *index, const struct hfr_member *member,
                  const struct reader *reader);

#endif
