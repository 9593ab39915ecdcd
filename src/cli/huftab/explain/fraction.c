#include "cli/huftab/explain/fraction.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define EXPONENT_MAX 99

static const char not_a_number[] = "is not a number such as 5, 0.4, 40% or 2/5";
static const char too_long[] = "has too many digits";

static uint64_t common_divisor(uint64_t a, uint64_t b)
{
    return b == 0 ? a : common_divisor(b, a % b);
}

/* Appends `count` digits to *value. False on overflow. */
static bool append_digits(uint64_t *value, const char *digits, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (__builtin_mul_overflow(*value, 10, value) ||
            __builtin_add_overflow(*value, digits[i] - '0', value))
            return false;
    }
    return true;
}

static bool apply_exponent(struct fraction *fraction, long exponent)
{
    uint64_t *const term = exponent < 0 ? &fraction->denominator : &fraction->numerator;
    for (long i = 0; i < labs(exponent); i++) {
        if (!append_digits(term, "0", 1))
            return false;
    }
    return true;
}

static const char *read_decimal(struct fraction *fraction, const char *text)
{
    const size_t whole = strspn(text, "0123456789");
    const char *const decimals = text + whole + (text[whole] == '.');
    size_t places = strspn(decimals, "0123456789");
    if (whole + places == 0)
        return not_a_number;
    const char *end = decimals + places;
    while (places > 0 && decimals[places - 1] == '0')
        places--;

    long exponent = 0;
    if ((end[0] == 'e' || end[0] == 'E') && end[1] != '\0') {
        char *after;
        exponent = strtol(end + 1, &after, 10);
        end = after > end + 1 ? after : end;
    }
    const bool percent = *end == '%';
    if (end[percent] != '\0')
        return not_a_number;
    const bool fits = exponent >= -EXPONENT_MAX && exponent <= EXPONENT_MAX &&
                      append_digits(&fraction->numerator, text, whole) &&
                      append_digits(&fraction->numerator, decimals, places) &&
                      apply_exponent(fraction, exponent - (long)places - (percent ? 2 : 0));
    return fits ? NULL : too_long;
}

static const char *read_ratio(struct fraction *fraction, const char *text)
{
    const size_t above = strspn(text, "0123456789");
    const char *const bottom = strchr(text, '/') + 1;
    const size_t below = strspn(bottom, "0123456789");
    if (above == 0 || text[above] != '/' || below == 0 || bottom[below] != '\0')
        return not_a_number;
    fraction->denominator = 0;
    if (!append_digits(&fraction->numerator, text, above) ||
        !append_digits(&fraction->denominator, bottom, below))
        return too_long;
    return fraction->denominator == 0 ? "divides by 0" : NULL;
}

const char *fraction_parse(struct fraction *fraction, const char *text)
{
    *fraction = (struct fraction){0, 1};
    if (text[0] == '-' && (isdigit((uint8_t)text[1]) || text[1] == '.'))
        return "is negative";
    const char *const fault =
        strchr(text, '/') ? read_ratio(fraction, text) : read_decimal(fraction, text);
    if (fault)
        return fault;
    const uint64_t divisor = common_divisor(fraction->numerator, fraction->denominator);
    fraction->numerator /= divisor;
    fraction->denominator /= divisor;
    return NULL;
}

bool fraction_widen(uint64_t *common, uint64_t denominator)
{
    const uint64_t factor = denominator / common_divisor(*common, denominator);
    return !__builtin_mul_overflow(*common, factor, common);
}
