#include "cli/huftar/common/listing.h"

#include <inttypes.h>
#include <string.h>
#include <wchar.h>
#include <wctype.h>

#include "cli/common/progress.h"
#include "cli/huftar/common/charset.h"

enum { NUMBER_SIZE = 48, HALF_A_YEAR = 365 * 24 * 60 * 60 / 2 };

void listing_init(struct listing *listing, FILE *stream, const char *prefix, bool detailed)
{
    *listing = (struct listing){.stream = stream,
                                .prefix = prefix,
                                .detailed = detailed,
                                .now = time(NULL),
                                .user_width = 6,
                                .group_and_size_width = 13};
    tzset();
}

static bool is_plain(char byte)
{
    return byte >= ' ' && byte <= '~' && byte != '\\';
}

static void print_byte(FILE *stream, char byte)
{
    static const char special[] = "\a\b\f\n\r\t\v\\";
    const char *found = strchr(special, byte);
    if (found)
        fprintf(stream, "\\%c", "abfnrtv\\"[found - special]);
    else if (is_plain(byte))
        fputc(byte, stream);
    else
        fprintf(stream, "\\%03o", (unsigned char)byte);
}

/* iswprint() accepts the bidirectional controls, but they can disguise a name. */
static bool is_printable(wchar_t character)
{
    const bool is_bidi = (character >= 0x202A && character <= 0x202E) ||
                         (character >= 0x2066 && character <= 0x2069);
    return character != '\\' && iswprint((wint_t)character) && !is_bidi;
}

static void print_bytes(FILE *stream, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++)
        print_byte(stream, text[i]);
}

/* Escapes as bsdtar does, on a terminal or not, so that a line is always one member. */
static void print_name(FILE *stream, const char *text)
{
    size_t length = 0;
    while (is_plain(text[length]))
        length++;
    fwrite(text, 1, length, stream);
    text += length;

    size_t left = strlen(text);
    for (; left > 0 && !charset_is_ascii(); text += length, left -= length) {
        wchar_t character = 0;
        length = mbrtowc(&character, text, left, &(mbstate_t){0});
        if (length > left)
            break; /* not text in this locale */
        if (is_printable(character))
            fwrite(text, 1, length, stream);
        else
            print_bytes(stream, text, length);
    }
    print_bytes(stream, text, left);
}

/* Returns the width of what it printed. */
static int print_owner(FILE *stream, const char *name, int64_t id)
{
    if (!name || !*name)
        return fprintf(stream, "%" PRId64, id);
    print_name(stream, name);
    return (int)strlen(name);
}

static void format_size(char text[NUMBER_SIZE], struct archive_entry *entry)
{
    if (archive_entry_filetype(entry) == AE_IFCHR || archive_entry_filetype(entry) == AE_IFBLK)
        snprintf(text, NUMBER_SIZE, "%ju,%ju", (uintmax_t)archive_entry_rdevmajor(entry),
                 (uintmax_t)archive_entry_rdevminor(entry));
    else
        snprintf(text, NUMBER_SIZE, "%" PRId64, archive_entry_size(entry));
}

static void print_time(const struct listing *listing, time_t time)
{
    char text[128];
    struct tm parts;
    const bool near = time >= listing->now - HALF_A_YEAR && time <= listing->now + HALF_A_YEAR;
    if (localtime_r(&time, &parts) &&
        strftime(text, sizeof text, near ? "%b %e %H:%M" : "%b %e  %Y", &parts) > 0)
        fprintf(listing->stream, " %s ", text);
    else
        fputs(" -- -- ---- ", listing->stream);
}

static void print_details(struct listing *listing, struct archive_entry *entry)
{
    FILE *stream = listing->stream;
    fprintf(stream, "%s %u ", archive_entry_strmode(entry), archive_entry_nlink(entry));

    const int user = print_owner(stream, archive_entry_uname(entry), archive_entry_uid(entry));
    if (user > listing->user_width)
        listing->user_width = user;
    fprintf(stream, "%*s ", listing->user_width - user, "");

    char size[NUMBER_SIZE];
    format_size(size, entry);
    const int group = print_owner(stream, archive_entry_gname(entry), archive_entry_gid(entry));
    if (group + (int)strlen(size) >= listing->group_and_size_width)
        listing->group_and_size_width = group + (int)strlen(size) + 1;
    fprintf(stream, "%*s", listing->group_and_size_width - group, size);

    print_time(listing, archive_entry_mtime(entry));
}

static void print_target(FILE *stream, struct archive_entry *entry)
{
    const char *hard = archive_entry_hardlink(entry);
    const char *target = hard ? hard : archive_entry_symlink(entry);
    if (target) {
        fputs(hard ? " link to " : " -> ", stream);
        print_name(stream, target);
    }
}

void listing_print(struct listing *listing, struct archive_entry *entry)
{
    cli_progress_clear();
    fputs(listing->prefix, listing->stream);
    if (listing->detailed)
        print_details(listing, entry);
    print_name(listing->stream, archive_entry_pathname(entry));
    if (listing->detailed)
        print_target(listing->stream, entry);
    fputc('\n', listing->stream);
}
