/* Goes through an archive's members, by its index if it has one.
 *
 * With an index, an entry at first has only what the index lists. The caller selects by its name,
 * and no block is read for any other. A header is checked against the index whenever it is read. If
 * they differ, the browser warns, and goes on as without an index. */
#ifndef HUFTAR_READ_BROWSER_H
#define HUFTAR_READ_BROWSER_H

#include "cli/huftar/read/excerpt.h"
#include "cli/huftar/read/index.h"

enum index_use { INDEX_IGNORED, INDEX_FOLLOWED, INDEX_CHECKED };

enum browser_need { NEED_NAME, NEED_DETAILS, NEED_HEADER };

/* It must not be moved. */
struct browser {
    struct reader reader; /* of the excerpt while the index is used, and else of the whole input */
    bool uses_index;
    const struct hfr_member *listed; /* the member whose header is unread, or NULL */

    /* Private. */
    const struct input *input;
    struct index index;
    struct excerpt excerpt;
    bool checks_index;
    bool reads_excerpt; /* libarchive has been opened on it */
    bool has_selected;
    char *unconfirmed_name; /* selected from a wrong index, and not yet met in the tar */
    bool failed;
};

/* Close it even after a failure. */
bool browser_open(struct browser *browser, const struct command *command, const struct input *input,
                  enum index_use use);
void browser_show_progress(struct browser *browser);
/* Like reader_close(). */
bool browser_close(struct browser *browser);

/* Like reader_next(). While `listed` is set, the entry has only a name and a link target. */
struct archive_entry *browser_next(struct browser *browser);
/* The current member's entry, with at least what is needed. Its data can be read after NEED_HEADER.
 * NULL if it must be passed over: browser_next() then ends, or goes on without the index. If
 * nothing was selected before, it goes on from the first member. */
struct archive_entry *browser_select(struct browser *browser, enum browser_need need);

#endif
