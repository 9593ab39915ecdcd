/* What to read when the archive is closed. libarchive's formats stop at their own end mark, before
 * the end of the stream, so after the last entry the rest must be read to detect truncation. A
 * caller who stops early must not wait for that. libarchive does not tell its callbacks which of
 * the two happened. */
#ifndef HFR_FILTER_ENDING_H
#define HFR_FILTER_ENDING_H

#include "filter/reader.h"

enum hfr_stop { HFR_STOP_EARLY, HFR_STOP_AFTER_LAST_ENTRY, HFR_STOP_UNKNOWN };

/* Finds out where the caller stopped, and records a failure if that was inside an entry that is cut
 * short. The archive must not be closed yet, and afterwards it can only be closed. */
enum hfr_stop hfr_ending_ask(const struct hfr_reader *reader, struct archive *archive);

/* Reads as much more as `stop` calls for. A failure is recorded by the reader. */
void hfr_ending_check(struct hfr_reader *reader, struct archive *archive, enum hfr_stop stop);

#endif
