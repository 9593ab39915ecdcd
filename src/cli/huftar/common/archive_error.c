#include "cli/huftar/common/archive_error.h"

#include <errno.h>
#include <string.h>

#include "cli/common/message.h"

bool report_archive_error(struct archive *archive, const char *subject)
{
    const char *text = archive_error_string(archive);
    if (!text)
        text = "libarchive failed and gave no cause";

    /* libarchive sets EILSEQ for a malformed archive and EINVAL for a wrong call, where the
     * system's text for them would mislead. */
    int number = archive_errno(archive);
    if (number < 0 || number == EILSEQ || number == EINVAL || strstr(text, strerror(number)))
        number = 0;

    const size_t length = strlen(subject);
    if (strncmp(text, subject, length) == 0 && text[length] == ':')
        return cli_system_error(number, "%s", text);
    return cli_system_error(number, "%s: %s", subject, text);
}
