#include "cli/huftar/read/exact_names.h"

#include <stdlib.h>

#include "cli/huftar/common/charset.h"
#include "tar/record.h"

/* A member's pax attributes. */
struct attributes {
    char *text;
    size_t size;
};

bool exact_names_may_differ(struct archive_entry *entry)
{
    /* A name that was dropped from an ACL leaves no trace, so any ACL counts. */
    return charset_has_non_ascii(archive_entry_pathname(entry)) ||
           charset_has_non_ascii(archive_entry_hardlink(entry)) ||
           charset_has_non_ascii(archive_entry_symlink(entry)) ||
           charset_has_non_ascii(archive_entry_uname(entry)) ||
           charset_has_non_ascii(archive_entry_gname(entry)) || archive_entry_acl_types(entry) != 0;
}

/* Leaves `attributes` empty if the member has none. The caller frees their text. */
static bool load_attributes(struct attributes *attributes, struct raw_tar *raw, int64_t offset,
                            int64_t end)
{
    /* The last record is never an extension, which spares reading a plain ustar header. */
    while (offset + HFR_TAR_RECORD_SIZE < end) {
        struct hfr_tar_record header;
        if (raw_tar_read(raw, offset, &header, sizeof header) != sizeof header)
            return false;
        offset += HFR_TAR_RECORD_SIZE;
        if (hfr_tar_record_is_zero(&header)) /* passed over by --ignore-zeros */
            continue;
        if (!hfr_tar_header_is_extension(&header) && !hfr_tar_header_is_label(&header))
            break;

        const uint64_t size = hfr_tar_header_size(&header);
        if (size > HFR_TAR_HEADERS_MAX)
            return false;
        if (hfr_tar_header_has_attributes(&header)) {
            *attributes = (struct attributes){malloc((size_t)size + 1), (size_t)size};
            return attributes->text &&
                   raw_tar_read(raw, offset, attributes->text, (size_t)size) == (ssize_t)size;
        }
        offset += (int64_t)hfr_tar_padded(size);
    }
    return true;
}

/* The value of `key` as a string, or NULL if it is absent or empty. A NUL takes the place of the
 * newline that ends it, which later searches do not look at. */
static const char *find_value(const struct attributes *attributes, const char *key)
{
    size_t length;
    const char *value = hfr_tar_pax_find(attributes->text, attributes->size, key, &length);
    if (!value || length == 0)
        return NULL;
    attributes->text[(size_t)(value - attributes->text) + length] = '\0';
    return value;
}

static void restore_names(struct archive_entry *entry, const struct attributes *attributes)
{
    /* A sparse member's "path" is a placeholder. */
    const char *sparse_name = find_value(attributes, "GNU.sparse.name");
    const char *path = sparse_name ? sparse_name : find_value(attributes, "path");
    const char *target = find_value(attributes, "linkpath");
    const char *user = find_value(attributes, "uname");
    const char *group = find_value(attributes, "gname");

    if (path)
        archive_entry_copy_pathname(entry, path);
    if (target && archive_entry_hardlink(entry))
        archive_entry_copy_hardlink(entry, target);
    else if (target && archive_entry_filetype(entry) == AE_IFLNK)
        archive_entry_copy_symlink(entry, target);
    if (user)
        archive_entry_copy_uname(entry, user);
    if (group)
        archive_entry_copy_gname(entry, group);
}

static bool restore_acls(struct archive_entry *entry, const struct attributes *attributes)
{
    const struct {
        int type;
        const char *text;
    } acls[] = {
        {ARCHIVE_ENTRY_ACL_TYPE_ACCESS, find_value(attributes, "SCHILY.acl.access")},
        {ARCHIVE_ENTRY_ACL_TYPE_DEFAULT, find_value(attributes, "SCHILY.acl.default")},
        {ARCHIVE_ENTRY_ACL_TYPE_NFS4, find_value(attributes, "SCHILY.acl.ace")},
    };
    const size_t count = sizeof acls / sizeof acls[0];

    bool may_differ = false;
    for (size_t i = 0; i < count; i++)
        may_differ |= charset_has_non_ascii(acls[i].text);
    if (!may_differ)
        return true;

    archive_entry_acl_clear(entry);
    for (size_t i = 0; i < count; i++)
        if (acls[i].text &&
            archive_entry_acl_from_text(entry, acls[i].text, acls[i].type) != ARCHIVE_OK)
            return false;
    return true;
}

bool exact_names_restore(struct archive_entry *entry, struct raw_tar *raw, int64_t start,
                         int64_t end)
{
    struct attributes attributes = {0};
    bool ok = load_attributes(&attributes, raw, start, end);
    if (ok && attributes.text) {
        restore_names(entry, &attributes);
        ok = restore_acls(entry, &attributes);
    }
    free(attributes.text);
    return ok;
}
