/* The date of --mtime. */
#ifndef HUFTAR_ARGS_DATE_H
#define HUFTAR_ARGS_DATE_H

#include <time.h>

/* Takes @SECONDS, ISO 8601, any date that --newer takes, or a path that begins with / or a dot, for
 * that file's time. Returns an exit status. */
int date_parse(const char *text, time_t *seconds);

#endif
