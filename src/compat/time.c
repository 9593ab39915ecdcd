#include "compat/compat.h"

#include <errno.h>
#include <stdint.h>
#include <time.h>

#ifndef HAVE_TIMEGM
/* Rounds down, where C's division rounds towards zero. */
static int64_t floor_divide(int64_t value, int64_t divisor)
{
    return value / divisor - (value % divisor < 0);
}

/* Days from 1 March of the year 0 to the first of a month, which is 0 for January and may be out of
 * range. A year that begins in March ends in its leap day, and has 153 days to every 5 months. */
static int64_t days_before(int64_t year, int64_t month)
{
    const int64_t months = 12 * year + month - 2;
    const int64_t years = floor_divide(months, 12);
    const int64_t leap_days =
        floor_divide(years, 4) - floor_divide(years, 100) + floor_divide(years, 400);
    return 365 * years + leap_days + (153 * (months - 12 * years) + 2) / 5;
}

time_t hfr_timegm(struct tm *parts)
{
    const int64_t days = days_before(1900 + (int64_t)parts->tm_year, parts->tm_mon) -
                         days_before(1970, 0) + parts->tm_mday - 1;
    const int64_t exact = ((days * 24 + parts->tm_hour) * 60 + parts->tm_min) * 60 + parts->tm_sec;
    const time_t seconds = (time_t)exact;
    /* gmtime_r() brings each field into its range. */
    if (seconds == exact && gmtime_r(&seconds, parts))
        return seconds;
    errno = EOVERFLOW;
    return -1;
}
#endif
