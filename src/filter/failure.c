#include "filter/failure.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

void hfr_failure_clear(struct hfr_failure *failure)
{
    failure->number = 0;
    failure->message[0] = '\0';
}

int hfr_failure_set(struct hfr_failure *failure, int number, const char *format, ...)
{
    if (hfr_failed(failure))
        return ARCHIVE_FATAL;

    va_list arguments;
    va_start(arguments, format);
    vsnprintf(failure->message, sizeof failure->message, format, arguments);
    va_end(arguments);
    failure->number = number != 0 ? number : EIO;
    return ARCHIVE_FATAL;
}

static int errno_for(hufar_status status)
{
    switch (status) {
    case HUFAR_ERROR_ARGUMENT:
        return EINVAL;
    case HUFAR_ERROR_MEMORY:
        return ENOMEM;
    case HUFAR_ERROR_IO:
        return EIO;
    case HUFAR_ERROR_NO_TABLE:
        return ENOENT;
    default:
        return EILSEQ; /* what libarchive gives for malformed input */
    }
}

int hfr_failure_from_codec(struct hfr_failure *failure, hufar_status status, const char *message)
{
    return hfr_failure_set(failure, errno_for(status), "%s", message);
}

int hfr_failure_from_archive(struct hfr_failure *failure, struct archive *archive,
                             const char *fallback)
{
    const char *message = archive_error_string(archive);
    if (!message && archive_errno(archive) == ENOMEM)
        return hfr_failure_out_of_memory(failure);
    return hfr_failure_set(failure, archive_errno(archive), "%s", message ? message : fallback);
}

int hfr_failure_out_of_memory(struct hfr_failure *failure)
{
    return hfr_failure_set(failure, ENOMEM, "%s", hufar_status_string(HUFAR_ERROR_MEMORY));
}

int hfr_failure_report(const struct hfr_failure *failure, struct archive *archive)
{
    if (!hfr_failed(failure))
        return ARCHIVE_OK;
    archive_set_error(archive, failure->number, "%s", failure->message);
    return ARCHIVE_FATAL;
}
