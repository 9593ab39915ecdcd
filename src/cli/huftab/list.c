/* huftab list */
#include "cli/common/message.h"
#include "cli/huftab/commands.h"
#include "cli/huftab/report.h"

static int run_list(const struct request *request)
{
    const bool all = has_option(request, OPTION_ALL);
    const char *path = hufar_catalog_path(request->catalog);
    hufar_entry *list = NULL;
    if (!catalog_ok(request, hufar_catalog_list(request->catalog, NULL, &list)))
        return CLI_EXIT_FAILURE;

    if (has_option(request, OPTION_JSON)) {
        struct json json = {.out = stdout};
        json_begin_object(&json, NULL);
        json_string(&json, "catalog", path);
        json_entries(&json, "tables", list, all);
        json_end_object(&json);
    } else if (list) {
        print_entries(list, all);
    } else {
        cli_warning("no tables in catalog %s; \"huftab train NAME PATH\" makes one", path);
    }
    hufar_entry_free(list);
    return CLI_EXIT_OK;
}

const struct command list_command = {
    .word = "list",
    .run = run_list,
    .options = OPTION_ALL | OPTION_JSON,
    .usage = "list [--all] [--json]",
    .help = "List the newest version of each name. EXPECT is the size from the table alone,\n"
            "without matches, on data like the training data; \"suggest\" gives real sizes.\n"
            "\n"
            "  -a, --all   list older and retired versions too\n"
            "  --json      report as JSON\n",
};
