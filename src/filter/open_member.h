/* hufar_filter_set_member(): making a tar seem to begin at one of its members. */
#ifndef HFR_FILTER_OPEN_MEMBER_H
#define HFR_FILTER_OPEN_MEMBER_H

#include "filter/reader.h"

/* For a reader that has just been started. Returns ARCHIVE_OK or ARCHIVE_FATAL. */
int hfr_open_member(struct hfr_reader *reader, const char *name);

#endif
