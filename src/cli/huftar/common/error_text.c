#include "cli/huftar/common/error_text.h"

#include <string.h>

static bool message_has(struct archive *archive, const char *part)
{
    const char *text = archive_error_string(archive);
    return text && strstr(text, part);
}

/* For messages that go on to quote a name, which could contain any other wording. */
static bool message_begins(struct archive *archive, const char *start)
{
    const char *text = archive_error_string(archive);
    return text && strncmp(text, start, strlen(start)) == 0;
}

bool error_is_unknown_format(struct archive *archive)
{
    return message_has(archive, "Unrecognized archive format");
}

bool error_is_unconverted_name(struct archive *archive)
{
    return message_has(archive, "can't be converted");
}

/* "Can't translate" also begins the message about an ACL, which is dropped altogether. */
bool error_is_untranslated_name(struct archive *archive)
{
    return message_begins(archive, "Can't translate pathname") ||
           message_begins(archive, "Can't translate linkname") ||
           message_begins(archive, "Can't translate uname") ||
           message_begins(archive, "Can't translate gname");
}

bool error_is_truncated_inode(struct archive *archive)
{
    return message_begins(archive, "large inode number");
}

bool error_is_symlink_in_path(struct archive *archive)
{
    return message_begins(archive, "Cannot extract through symlink");
}
