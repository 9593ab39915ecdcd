#include "cli/huftab/count_cell.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static const char not_whole[] = "is not a whole number";
static const char too_large[] = "is too large: the limit is 2^63 - 1";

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

/* Reads the first `wanted` digits from `text` on, whatever lies between them. Returns what
 * follows them, or NULL if they make 2^63 or more. */
static const char *read_digits(uint64_t *count, const char *text, size_t wanted)
{
    for (*count = 0; wanted > 0; text++) {
        if (!isdigit((uint8_t)*text))
            continue;
        const uint64_t digit = (uint64_t)(*text - '0');
        if (*count > (INT64_MAX - digit) / 10)
            return NULL;
        *count = *count * 10 + digit;
        wanted--;
    }
    return text;
}

/* 1.234E+03 shows every digit of its count, and 1.23E+03 does not. */
static const char *read_scientific(uint64_t *count, const char *cell, const char *exponent)
{
    const size_t lead = count_digits(cell);
    const bool has_mark = cell[lead] == '.' || cell[lead] == ',';
    const size_t places = has_mark ? count_digits(cell + lead + 1) : 0;
    const char *const power = exponent + 1 + (exponent[1] == '+');
    if (cell + lead + has_mark + places != exponent || count_digits(power) == 0 ||
        power[count_digits(power)] != '\0')
        return not_whole;
    const size_t shift = strtoul(power, NULL, 10);
    if (shift > places)
        return "has an exponent, so a spreadsheet may have rounded it: write all its digits";
    const char *const rest = read_digits(count, cell, lead + shift);
    if (!rest)
        return too_large;
    return rest + strspn(rest, ".,0") == exponent ? NULL : not_whole;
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
    const char *const exponent = strpbrk(cell, "eE");
    if (exponent)
        return read_scientific(count, cell, exponent);

    const char mark = cell[lead];
    const size_t groups = count_groups(cell);
    const char *const end = cell + lead + 4 * groups;
    if (*end != '\0' && (!is_zero_fraction(end) || (groups > 0 && *end == mark)))
        return not_whole;
    /* Where commas separate the cells, the comma is not the decimal mark. */
    if (groups == 1 && *end == '\0' && (mark == '.' || (mark == ',' && separator != ',')))
        return "could be a fraction or thousands: write it with digits alone";
    return read_digits(count, cell, lead + 3 * groups) ? NULL : too_large;
}
