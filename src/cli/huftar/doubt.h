/* A long name is stored ahead of its member's header, which holds a shortened one. The first
 * header after a gap may have lost that part. */
#ifndef HUFTAR_DOUBT_H
#define HUFTAR_DOUBT_H

#include "cli/huftar/tar_record.h"

enum doubt {
    DOUBT_NONE,
    DOUBT_NO_SIGN,    /* the gap ends right at the header, and its name looks ordinary */
    DOUBT_SPLIT_NAME, /* the same, but the name fills two fields, as some shortened ones do */
    DOUBT_NAME_LOST
};

/* `lead` is all that lies between the gap and the header. */
enum doubt doubt_about(const struct tar_record *header, const char *lead, size_t lead_size);

#endif
