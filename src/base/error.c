#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *hufar_status_string(hufar_status status)
{
    switch (status) {
    case HUFAR_OK:
        return "success";
    case HUFAR_ERROR_ARGUMENT:
        return "invalid argument";
    case HUFAR_ERROR_MEMORY:
        return "out of memory";
    case HUFAR_ERROR_CAPACITY:
        return "destination buffer is too small";
    case HUFAR_ERROR_IO:
        return "input or output failed";
    case HUFAR_ERROR_FOREIGN:
        return "not in hufar format";
    case HUFAR_ERROR_UNSUPPORTED:
        return "needs a later release of hufar";
    case HUFAR_ERROR_TRUNCATED:
        return "input is truncated";
    case HUFAR_ERROR_DAMAGED:
        return "input is damaged";
    case HUFAR_ERROR_TRAILING:
        return "trailing bytes after the end of the stream";
    case HUFAR_ERROR_LIMIT:
        return "size is past the limit";
    case HUFAR_ERROR_NO_TABLE:
        return "table not found";
    case HUFAR_ERROR_NO_DATA:
        return "no data to train on";
    case HUFAR_ERROR_EXISTS:
        return "name is already in use";
    }
    return "unknown error";
}

void hfr_error_clear(struct hfr_error *error)
{
    error->status = HUFAR_OK;
    error->message[0] = '\0';
}

hufar_status hfr_fail(struct hfr_error *error, hufar_status status, const char *format, ...)
{
    if (error->status != HUFAR_OK)
        return error->status;

    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->status = status;
    return status;
}

hufar_status hfr_fail_io(struct hfr_error *error, const char *action, int number)
{
    return hfr_fail(error, HUFAR_ERROR_IO, "%s: %s", action, strerror(number));
}

hufar_status hfr_fail_memory(struct hfr_error *error)
{
    return hfr_fail(error, HUFAR_ERROR_MEMORY, "%s", hufar_status_string(HUFAR_ERROR_MEMORY));
}

hufar_status hfr_pass_on(struct hfr_error *error, const struct hfr_error *cause)
{
    if (cause->status != HUFAR_OK)
        hfr_fail(error, cause->status, "%s", cause->message);
    return error->status;
}
