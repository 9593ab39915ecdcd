#include "cli/huftar/common/pending_directory.h"

#include <stdlib.h>

#include "cli/common/message.h"
#include "cli/huftar/common/paths.h"

bool pending_directory_add(struct pending_directory *pending, const char *path)
{
    if (*path == '\0') /* most often a shell variable that was never set */
        return cli_error("-C: the name of the directory is empty");
    char *joined = path_join(pending->path && *path != '/' ? pending->path : "", path);
    free(pending->path);
    pending->path = joined;
    return joined != NULL;
}

bool pending_directory_enter(struct pending_directory *pending)
{
    const bool ok = !pending->path || path_enter_directory(pending->path);
    pending_directory_clear(pending);
    return ok;
}

void pending_directory_clear(struct pending_directory *pending)
{
    free(pending->path);
    pending->path = NULL;
}
