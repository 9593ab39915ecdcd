/* Whether the first header after a gap has lost its member's name. A name too long for the header
 * is stored in an extension before it, and the header has only a shortened form. If the extension
 * was in the gap, the member would be restored under a wrong name. */
#ifndef HUFTAR_SALVAGE_LOST_NAME_H
#define HUFTAR_SALVAGE_LOST_NAME_H

#include "tar/record.h"

enum lost_name {
    LOST_NAME_NO,
    LOST_NAME_POSSIBLE, /* the gap ends right at the header, and its name looks ordinary */
    LOST_NAME_LIKELY,   /* the same, but the name fills two fields, as some shortened ones do */
    LOST_NAME_YES
};

/* `lead` is all that lies between the gap and the header. */
enum lost_name lost_name_assess(const struct hfr_tar_record *header, const char *lead,
                                size_t lead_size);

#endif
