/* huftab check */
#include <unistd.h>

#include "cli/common/message.h"
#include "cli/common/text.h"
#include "cli/huftab/commands.h"
#include "cli/huftab/json.h"

static void print_problem(void *context, const char *problem)
{
    (void)context;
    cli_error("%s", problem);
}

static void json_problem(void *json, const char *problem)
{
    json_string(json, NULL, problem);
}

static hufar_status check_to_json(hufar_catalog *catalog)
{
    struct json json = {.out = stdout};
    size_t tables = 0;
    json_begin_object(&json, NULL);
    json_string(&json, "catalog", hufar_catalog_path(catalog));
    json_begin_array(&json, "problems");
    const hufar_status status = hufar_catalog_check(catalog, json_problem, &json, &tables);
    if (status != HUFAR_OK && status != HUFAR_ERROR_DAMAGED)
        json_problem(&json, hufar_catalog_error(catalog));
    json_end_array(&json);
    json_integer(&json, "tables", tables);
    json_bool(&json, "ok", status == HUFAR_OK);
    json_end_object(&json);
    return status;
}

static hufar_status check_to_text(hufar_catalog *catalog)
{
    const char *path = hufar_catalog_path(catalog);
    size_t tables = 0;
    const hufar_status status = hufar_catalog_check(catalog, print_problem, NULL, &tables);
    if (status != HUFAR_OK)
        return status;
    cli_print_escaped(stdout, path);
    if (access(path, F_OK) == 0)
        printf(": ok, %zu table%s\n", tables, tables == 1 ? "" : "s");
    else
        printf(": no catalog yet, so nothing to check\n");
    return HUFAR_OK;
}

static int run_check(const struct request *request)
{
    const hufar_status status = has_option(request, OPTION_JSON) ? check_to_json(request->catalog)
                                                                 : check_to_text(request->catalog);
    return cli_exit_status(catalog_ok(request, status));
}

const struct command check_command = {
    .word = "check",
    .run = run_check,
    .options = OPTION_JSON,
    .usage = "check [--json]",
    .help = "Check the database, and every table against its identity. Changes nothing.\n"
            "\n"
            "  --json   report as JSON\n",
};
