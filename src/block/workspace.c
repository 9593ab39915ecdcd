#include "block/workspace.h"

#include <stdlib.h>

struct hfr_workspace *hfr_workspace_new(const struct hfr_block_settings *settings)
{
    const bool finds_matches = settings && !settings->huffman_only;
    struct hfr_workspace *workspace =
        malloc(sizeof *workspace + (finds_matches ? hfr_finder_memory(settings->level) : 0));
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
    if (!workspace)
        return;
    hfr_phrase_workspace_free(workspace->phrases);
    free(workspace);
}
