#include "cli/huftar/common/charset.h"

#include <archive_entry.h>
#include <langinfo.h>
#include <locale.h>
#include <string.h>

#include "cli/common/utf8.h"
#include "cli/huftar/common/error_text.h"

static bool user_has_ascii;
static locale_t plain_locale; /* 0 where names do need converting, as in a Latin-1 locale */

static bool codeset_is(const char *name)
{
    return strcmp(nl_langinfo(CODESET), name) == 0;
}

void charset_start(void)
{
    user_has_ascii = codeset_is("ANSI_X3.4-1968") || codeset_is("US-ASCII") || codeset_is("ASCII");
    if (user_has_ascii)
        setlocale(LC_CTYPE, "C.UTF-8");
    if (codeset_is("UTF-8"))
        plain_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

bool charset_is_ascii(void)
{
    return user_has_ascii;
}

/* In the C locale the conversion fails, and the tar reader falls back on the stored bytes. */
int charset_read_exact_header(struct archive *archive, struct archive_entry *entry)
{
    const locale_t usual = uselocale(plain_locale);
    const int status = archive_read_next_header2(archive, entry);
    uselocale(usual);
    return status;
}

/* Whether the name is not the UTF-8 that libarchive takes it for. */
static bool has_stray_bytes(struct archive_entry *entry)
{
    const char *name = archive_entry_pathname(entry);
    return plain_locale && name && !cli_utf8_is_valid(name);
}

bool charset_suits_format(struct archive *archive, struct archive_entry *entry)
{
    return archive_format(archive) != ARCHIVE_FORMAT_7ZIP || !has_stray_bytes(entry);
}

int charset_write_header(struct archive *archive, struct archive_entry *entry)
{
    if (archive_format(archive) != ARCHIVE_FORMAT_ZIP || !has_stray_bytes(entry))
        return archive_write_header(archive, entry);
    const locale_t usual = uselocale(plain_locale);
    const int status = archive_write_header(archive, entry);
    uselocale(usual);
    return status;
}

bool charset_kept_bytes(struct archive *archive)
{
    return (archive_format(archive) & ARCHIVE_FORMAT_BASE_MASK) == ARCHIVE_FORMAT_TAR &&
           (error_is_unconverted_name(archive) || error_is_untranslated_name(archive));
}
