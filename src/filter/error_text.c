#include "filter/error_text.h"

#include <string.h>

static bool error_mentions(struct archive *archive, const char *part)
{
    const char *text = archive_error_string(archive);
    return text && strstr(text, part);
}

bool hfr_error_says_wrong_state(struct archive *archive)
{
    return error_mentions(archive, "structure in state '");
}

bool hfr_error_says_at_end(struct archive *archive)
{
    return error_mentions(archive, "structure in state 'eof'");
}

bool hfr_error_says_before_end(struct archive *archive)
{
    return error_mentions(archive, "structure in state 'header'") ||
           error_mentions(archive, "structure in state 'data'");
}
