/* huftab rename and huftab rm. Streams record identities, so neither touches an archive. */
#include <stdio.h>

#include "cli/common/text.h"
#include "cli/huftab/commands.h"

static int run_rename(const struct request *request)
{
    return cli_exit_status(
        catalog_ok(request, hufar_catalog_rename(request->catalog, request->operands[0],
                                                 request->operands[1])));
}

static int run_rm(const struct request *request)
{
    if (!catalog_ok(request, hufar_catalog_retire(request->catalog, request->operands[0])))
        return CLI_EXIT_FAILURE;
    cli_print_escaped(stdout, request->operands[0]);
    printf(": retired; its versions stay, so old archives still extract\n");
    return CLI_EXIT_OK;
}

const struct command rename_command = {
    .word = "rename",
    .run = run_rename,
    .operands_min = 2,
    .operands_max = 2,
    .usage = "rename NAME NEW",
    .help = "Give all the versions of NAME a name that is not in use. Archives record\n"
            "identities, not names, so they still extract.\n",
};

const struct command rm_command = {
    .word = "rm",
    .run = run_rm,
    .operands_min = 1,
    .operands_max = 1,
    .usage = "rm NAME",
    .help = "Retire a name. Its versions stay in the catalog, so old archives still\n"
            "extract. \"huftab list --all\" shows them, and \"huftab purge\" destroys one.\n",
};
