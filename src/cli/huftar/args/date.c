#include "cli/huftar/args/date.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <string.h>

#include "cli/common/arguments.h"
#include "cli/common/message.h"
#include "cli/common/program.h"

static const int64_t latest_date = 253402300799; /* the end of the year 9999 */

/* The parsers print nothing. */

static bool parse_seconds(const char *text, time_t *seconds)
{
    uint64_t number;
    if (!cli_parse_number(text, &number) || number > (uint64_t)latest_date)
        return false;
    *seconds = (time_t)number;
    return (uint64_t)*seconds == number;
}

/* Returns what follows "THH:MM[:SS[.fraction]]", which may have a space for its T, or be absent. */
static const char *parse_time_of_day(const char *text, struct tm *parts)
{
    if (*text != 'T' && *text != ' ')
        return text;
    const char *rest = strptime(text + 1, "%H:%M", parts);
    if (rest && *rest == ':')
        rest = strptime(rest + 1, "%S", parts);
    if (rest && *rest == '.')
        rest += 1 + strspn(rest + 1, "0123456789");
    return rest ? rest : text;
}

/* Reads two digits, and moves *text past them. Returns -1 if there are not two. */
static int take_two_digits(const char **text)
{
    if (strspn(*text, "0123456789") < 2)
        return -1;
    const int number = 10 * ((*text)[0] - '0') + ((*text)[1] - '0');
    *text += 2;
    return number;
}

/* Reads "Z", "UTC", or a sign and then "HH", "HHMM" or "HH:MM", as seconds east of UTC.
 * strptime()'s %z is not in POSIX.1-2008, and musl lacks it. */
static bool parse_zone(const char *text, int *offset)
{
    *offset = 0;
    if (strcmp(text, "Z") == 0 || strcmp(text, "UTC") == 0)
        return true;
    if (*text != '+' && *text != '-')
        return false;
    const int sign = *text++ == '-' ? -1 : 1;
    const int hours = take_two_digits(&text);
    int minutes = 0;
    if (*text != '\0') {
        text += *text == ':';
        minutes = take_two_digits(&text);
    }
    *offset = sign * 60 * (60 * hours + minutes);
    return hours >= 0 && minutes >= 0 && minutes < 60 && *text == '\0';
}

enum iso_result { ISO_VALID, ISO_NO_SUCH_DAY, ISO_OTHER_FORM };

static enum iso_result parse_iso_8601(const char *text, time_t *seconds)
{
    struct tm parts = {0};
    const char *zone = strspn(text, "0123456789") == 4 ? strptime(text, "%Y-%m-%d", &parts) : NULL;
    if (!zone)
        return ISO_OTHER_FORM;
    zone = parse_time_of_day(zone, &parts);
    zone += strspn(zone, " \r\n");

    int offset = 0;
    if (*zone != '\0' && !parse_zone(zone, &offset))
        return ISO_OTHER_FORM;

    /* timegm() would carry 30 February over into March. */
    struct tm day = {.tm_year = parts.tm_year, .tm_mon = parts.tm_mon, .tm_mday = parts.tm_mday};
    if (timegm(&day) == -1 || day.tm_mday != parts.tm_mday)
        return ISO_NO_SUCH_DAY;
    parts.tm_isdst = -1;
    *seconds = *zone == '\0' ? mktime(&parts) : timegm(&parts) - offset;
    return ISO_VALID;
}

/* libarchive does not export its parser of dates. It does tell whether an entry is older than a
 * date, so a binary search finds the time. */
static bool ask_libarchive(struct archive *matching, struct archive_entry *entry, const char *text,
                           time_t *seconds)
{
    const int comparison = ARCHIVE_MATCH_MTIME | ARCHIVE_MATCH_NEWER | ARCHIVE_MATCH_EQUAL;
    if (archive_match_include_date(matching, comparison, text) != ARCHIVE_OK)
        return false;
    int64_t low = 0;
    for (int64_t high = sizeof(time_t) > 4 ? latest_date : INT32_MAX; low < high;) {
        const int64_t middle = low + (high - low) / 2;
        archive_entry_set_mtime(entry, (time_t)middle, 0);
        if (archive_match_time_excluded(matching, entry))
            low = middle + 1;
        else
            high = middle;
    }
    *seconds = (time_t)low;
    return true;
}

static int refuse(const char *text)
{
    cli_usage_error("--mtime: '%s' is not a date such as @1700000000 or 2020-01-31T12:00Z", text);
    return CLI_EXIT_USAGE;
}

/* libarchive would take a bare number for a time of today, which differs from run to run. */
static int parse_other_form(const char *text, time_t *seconds)
{
    if (text[strspn(text, "0123456789 ")] == '\0')
        return refuse(text);
    struct archive *matching = archive_match_new();
    struct archive_entry *entry = archive_entry_new();
    int status = CLI_EXIT_OK;
    if (!matching || !entry)
        status = cli_exit_status(cli_memory_error());
    else if (!ask_libarchive(matching, entry, text, seconds))
        status = refuse(text);
    archive_entry_free(entry);
    if (matching)
        archive_match_free(matching);
    return status;
}

int date_parse(const char *text, time_t *seconds)
{
    if (*text == '@')
        return parse_seconds(text + 1, seconds) ? CLI_EXIT_OK : refuse(text);
    if (*text == '/' || *text == '.') {
        struct stat status;
        if (stat(text, &status) != 0)
            return cli_exit_status(cli_system_error(errno, "--mtime: %s", text));
        *seconds = status.st_mtime;
        return CLI_EXIT_OK;
    }
    const enum iso_result result = parse_iso_8601(text, seconds);
    if (result == ISO_OTHER_FORM)
        return parse_other_form(text, seconds);
    return result == ISO_VALID ? CLI_EXIT_OK : refuse(text);
}
