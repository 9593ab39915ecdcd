/* The end of reading. libarchive's formats stop at their own end mark, short of the stream's, so a
 * caller who has seen the last entry has yet to learn that the stream is whole. A caller who stops
 * early must not wait for that. libarchive tells its callbacks nothing of which it is. */
#ifndef HFR_FILTER_ENDING_H
#define HFR_FILTER_ENDING_H

#include "filter/reader.h"

enum hfr_stop { HFR_STOP_EARLY, HFR_STOP_AFTER_LAST_ENTRY, HFR_STOP_UNKNOWN };

/* Works on an archive that is not yet closed, and leaves it fit only for closing. */
enum hfr_stop hfr_ending_ask(struct archive *archive);

/* Reads as much more as `stop` calls for. A failure is recorded by the reader. */
void hfr_ending_check(struct hfr_reader *reader, struct archive *archive, enum hfr_stop stop);

#endif
