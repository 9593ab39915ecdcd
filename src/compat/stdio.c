#include "compat/compat.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#ifndef HAVE_ASPRINTF
int hfr_asprintf(char **text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    *text = length >= 0 ? malloc((size_t)length + 1) : NULL;
    if (!*text)
        return -1;
    va_start(arguments, format);
    vsnprintf(*text, (size_t)length + 1, format, arguments);
    va_end(arguments);
    return length;
}
#endif
