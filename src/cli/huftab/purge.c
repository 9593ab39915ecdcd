/* huftab purge: the one command that can make an archive unreadable. */
#include <stdlib.h>
#include <string.h>

#include "cli/common/message.h"
#include "cli/huftab/commands.h"
#include "cli/huftab/report.h"

/* Neither a name nor a prefix will do: what they mean can change. */
static bool parse_id(const char *text, uint64_t *id)
{
    *id = strtoull(text, NULL, 16);
    return strcasecmp(text, id_text(*id).text) == 0;
}

static int run_purge(const struct request *request)
{
    uint64_t id = 0;
    if (!parse_id(request->operands[0], &id)) {
        cli_usage_error("purge takes all 16 digits of an identity, not '%s'; "
                        "\"huftab list --all\" shows them",
                        request->operands[0]);
        return CLI_EXIT_USAGE;
    }
    if (!has_option(request, OPTION_FORCE)) {
        cli_error("purging destroys table %s for good: archives that name it can never be "
                  "extracted again, unless it was exported. Add --force to go ahead",
                  id_text(id).text);
        return CLI_EXIT_FAILURE;
    }
    if (!catalog_ok(request, hufar_catalog_purge(request->catalog, id)))
        return CLI_EXIT_FAILURE;
    printf("%s: destroyed; archives that name it cannot be extracted unless a copy is imported\n",
           id_text(id).text);
    return CLI_EXIT_OK;
}

const struct command purge_command = {
    .word = "purge",
    .run = run_purge,
    .options = OPTION_FORCE,
    .operands_min = 1,
    .operands_max = 1,
    .usage = "purge ID --force",
    .help = "Destroy one version. Archives that name it can never be extracted again,\n"
            "unless a copy of it is imported. Those that embed it are safe.\n"
            "\n"
            "  -f, --force   go ahead\n",
};
