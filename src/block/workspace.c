#include "block/workspace.h"

#include <stdlib.h>

struct hfr_workspace *hfr_workspace_new(void)
{
    struct hfr_workspace *workspace = malloc(sizeof *workspace);
    if (!workspace)
        return NULL;
    workspace->phrases = hfr_phrase_workspace_new();
    if (!workspace->phrases) {
        free(workspace);
        return NULL;
    }
    return workspace;
}

void hfr_workspace_free(struct hfr_workspace *workspace)
{
    if (workspace)
        hfr_phrase_workspace_free(workspace->phrases);
    free(workspace);
}
