#include "cli/huftar/common/charset.h"

#include <archive_entry.h>
#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <string.h>

#include "cli/common/utf8.h"
#include "cli/huftar/common/error_text.h"

static bool user_has_ascii;
static bool names_are_utf8;

static bool codeset_is(const char *name)
{
    return strcmp(nl_langinfo(CODESET), name) == 0;
}

void charset_start(void)
{
    user_has_ascii = codeset_is("ANSI_X3.4-1968") || codeset_is("US-ASCII") || codeset_is("ASCII");
    if (user_has_ascii)
        setlocale(LC_CTYPE, "C.UTF-8");
    names_are_utf8 = codeset_is("UTF-8");
}

bool charset_is_ascii(void)
{
    return user_has_ascii;
}

bool charset_is_utf8(void)
{
    return names_are_utf8;
}

bool charset_has_non_ascii(const char *name)
{
    for (; name && *name; name++)
        if ((unsigned char)*name > 0x7f)
            return true;
    return false;
}

/* Whether the name is not the UTF-8 that libarchive takes it for. */
static bool has_stray_bytes(const char *name)
{
    return names_are_utf8 && name && !cli_utf8_is_valid(name);
}

/* 7zip would store replacement characters. xar would store XML that is not well-formed, on which
 * libarchive's own reader can loop for ever. */
bool charset_suits_format(struct archive *archive, struct archive_entry *entry)
{
    const bool stray_path = has_stray_bytes(archive_entry_pathname(entry));
    switch (archive_format(archive)) {
    case ARCHIVE_FORMAT_7ZIP:
        return !stray_path;
    case ARCHIVE_FORMAT_XAR:
        return !stray_path && !has_stray_bytes(archive_entry_symlink(entry)) &&
               !has_stray_bytes(archive_entry_uname(entry)) &&
               !has_stray_bytes(archive_entry_gname(entry));
    default:
        return true;
    }
}

/* The zip writer marks a name as UTF-8 whenever the locale is. */
int charset_write_header(struct archive *archive, struct archive_entry *entry)
{
    if (archive_format(archive) != ARCHIVE_FORMAT_ZIP ||
        !has_stray_bytes(archive_entry_pathname(entry)))
        return archive_write_header(archive, entry);

    const locale_t c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!c_locale) {
        archive_set_error(archive, errno, "cannot switch to the C locale");
        return ARCHIVE_FATAL;
    }
    const locale_t usual = uselocale(c_locale);
    const int status = archive_write_header(archive, entry);
    uselocale(usual);
    freelocale(c_locale);
    return status;
}

/* Only pax has a way to say that a name is plain bytes. The other formats store question marks. */
bool charset_stored_bytes(struct archive *archive)
{
    const int format = archive_format(archive);
    return (format == ARCHIVE_FORMAT_TAR_PAX_INTERCHANGE ||
            format == ARCHIVE_FORMAT_TAR_PAX_RESTRICTED) &&
           error_is_untranslated_name(archive);
}
