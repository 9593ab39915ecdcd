#include "cli/huftar/salvage/lost_name.h"

#include <stdlib.h>
#include <string.h>

/* libarchive shortens a name to this, and GNU tar to the whole field. */
enum { SHORTENED_NAME_SIZE = 98 };

static bool holds(const char *data, size_t size, const char *text)
{
    return memmem(data, size, text, strlen(text)) != NULL;
}

/* Whether a field is full, or holds what writers put there when the real value is elsewhere. */
static bool has_placeholder(const struct hfr_tar_record *header)
{
    return strnlen(header->name, HFR_TAR_NAME_SIZE) == HFR_TAR_NAME_SIZE ||
           strnlen(header->link, HFR_TAR_NAME_SIZE) == HFR_TAR_NAME_SIZE ||
           holds(header->link, HFR_TAR_NAME_SIZE, "././@Long") ||
           holds((const char *)header, sizeof *header, "GNUSparseFile.");
}

/* Whether the last line is a pax attribute, "LENGTH KEY=VALUE" with the right LENGTH. This tells
 * the remains of an extension from the end of the previous member's data. */
static bool ends_in_attribute(const char *lead, size_t size)
{
    while (size > 0 && lead[size - 1] == '\0')
        size--;
    if (size == 0 || lead[size - 1] != '\n')
        return false;
    const char *newline = memrchr(lead, '\n', size - 1);
    const char *line = newline ? newline + 1 : lead;
    char *rest;
    return *line >= '1' && *line <= '9' &&
           strtoul(line, &rest, 10) == (size_t)(lead + size - line) && *rest == ' ';
}

/* `lead` is the member's pax attributes, or what is left of them. */
static enum lost_name assess_attributes(const struct hfr_tar_record *header, const char *lead,
                                        size_t size)
{
    size_t length;
    const bool has_start = hfr_tar_pax_find(lead, size, "mtime", &length) ||
                           hfr_tar_pax_find(lead, size, "path", &length);
    if (!has_start || hfr_tar_pax_find(lead, size, "GNU.sparse.size", &length) ||
        hfr_tar_pax_find(lead, size, "size", &length))
        return LOST_NAME_YES;

    /* A short name that is not ASCII is stored in both places, and loses nothing. */
    const char *path = hfr_tar_pax_find(lead, size, "path", &length);
    const bool differs = path && (length != strnlen(header->name, HFR_TAR_NAME_SIZE) ||
                                  memcmp(path, header->name, length) != 0);
    return differs ? LOST_NAME_YES : LOST_NAME_NO;
}

enum lost_name lost_name_assess(const struct hfr_tar_record *header, const char *lead,
                                size_t lead_size)
{
    if (hfr_tar_header_is_extension(header))
        return LOST_NAME_NO;
    if (has_placeholder(header))
        return LOST_NAME_YES;
    if (lead_size == 0) {
        if (strnlen(header->name, HFR_TAR_NAME_SIZE) >= SHORTENED_NAME_SIZE)
            return LOST_NAME_YES;
        return hfr_tar_header_has_prefix(header) ? LOST_NAME_LIKELY : LOST_NAME_POSSIBLE;
    }

    const bool mentions_name =
        holds(lead, lead_size, " mtime=") || holds(lead, lead_size, " path=");
    return mentions_name && ends_in_attribute(lead, lead_size)
               ? assess_attributes(header, lead, lead_size)
               : LOST_NAME_NO;
}
