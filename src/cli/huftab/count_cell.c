#include "cli/huftab/count_cell.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

static const char not_whole[] = "is not a whole number";

static size_t count_digits(const char *text)
{
    return strspn(text, "0123456789");
}

/* The number of groups of three digits that follow the first digits, each after the same mark. */
static size_t count_groups(const char *text)
{
    const size_t lead = count_digits(text);
    const char mark = text[lead];
    if (lead > 3 || text[0] == '0' || mark == '\0' || !strchr(",. '_", mark))
        return 0;
    size_t groups = 0;
    for (text += lead; text[0] == mark && count_digits(text + 1) == 3; text += 4)
        groups++;
    return groups;
}

static bool is_zero_fraction(const char *text)
{
    return (text[0] == '.' || text[0] == ',') && text[1 + strspn(text + 1, "0")] == '\0';
}

static bool has_exponent(const char *text)
{
    text += strspn(text, "0123456789.,");
    return tolower((uint8_t)text[0]) == 'e' && text[1] != '\0' && strchr("+-0123456789", text[1]);
}

const char *count_cell_parse(uint64_t *count, const char *cell, char separator)
{
    cell += strspn(cell, " ");
    if (cell[0] == '-' && isdigit((uint8_t)cell[1]))
        return "is negative";
    cell += cell[0] == '+';
    const size_t lead = count_digits(cell);
    if (lead == 0)
        return not_whole;
    if (has_exponent(cell))
        return "has an exponent, so a spreadsheet may have rounded it: write all its digits";

    const char mark = cell[lead];
    const size_t groups = count_groups(cell);
    const char *const end = cell + lead + 4 * groups;
    if (*end != '\0' && (!is_zero_fraction(end) || (groups > 0 && *end == mark)))
        return not_whole;
    /* Where commas separate the cells, the comma is not the decimal mark. */
    if (groups == 1 && *end == '\0' && (mark == '.' || (mark == ',' && separator != ',')))
        return "could be a fraction or thousands: write it with digits alone";

    for (*count = 0; cell < end; cell++) {
        if (!isdigit((uint8_t)*cell))
            continue;
        const uint64_t digit = (uint64_t)(*cell - '0');
        if (*count > (INT64_MAX - digit) / 10)
            return "is too large: the limit is 2^63 - 1";
        *count = *count * 10 + digit;
    }
    return NULL;
}
