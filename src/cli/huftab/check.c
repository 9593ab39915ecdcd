/* huftab check */
#include <errno.h>
#include <stdlib.h>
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

/* To other commands a missing catalog is an empty one, but whoever checks a backup must learn that
 * it is not there. Only the default catalog may simply not exist yet. */
static bool is_named_but_missing(const struct request *request)
{
    const char *variable = getenv("HUFAR_CATALOG");
    return (request->catalog_path || (variable && *variable)) &&
           access(hufar_catalog_path(request->catalog), F_OK) != 0 &&
           (errno == ENOENT || errno == ENOTDIR);
}

static const char missing_text[] = "the catalog does not exist";

static hufar_status check_to_json(hufar_catalog *catalog, bool is_missing)
{
    struct json json = {.out = stdout};
    size_t tables = 0;
    json_begin_object(&json, NULL);
    json_string(&json, "catalog", hufar_catalog_path(catalog));
    json_begin_array(&json, "problems");
    const hufar_status status = hufar_catalog_check(catalog, json_problem, &json, &tables);
    if (status != HUFAR_OK && status != HUFAR_ERROR_DAMAGED)
        json_problem(&json, hufar_catalog_error(catalog));
    if (is_missing)
        json_problem(&json, missing_text);
    json_end_array(&json);
    json_integer(&json, "tables", tables);
    json_bool(&json, "ok", status == HUFAR_OK && !is_missing);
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
    const bool is_missing = is_named_but_missing(request);
    hufar_status status = HUFAR_OK;

    if (has_option(request, OPTION_JSON))
        status = check_to_json(request->catalog, is_missing);
    else if (!is_missing)
        status = check_to_text(request->catalog);
    if (is_missing)
        return cli_exit_status(
            cli_error("%s: %s", hufar_catalog_path(request->catalog), missing_text));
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
