/* huftab show */
#include "cli/common/message.h"
#include "cli/common/text.h"
#include "cli/huftab/codes.h"
#include "cli/huftab/commands.h"
#include "cli/huftab/report.h"

/* The version that the operand means: that in use if there is one, and else the last. */
static const hufar_entry *find_entry(const hufar_entry *list, uint64_t id)
{
    const hufar_entry *found = NULL;
    for (const hufar_entry *entry = list; entry; entry = hufar_entry_next(entry)) {
        if (hufar_entry_table_id(entry) == id && !(found && hufar_entry_is_current(found)))
            found = entry;
    }
    return found;
}

static void show_json(const hufar_table *table, const hufar_entry *entry, const hufar_entry *list)
{
    const struct byte_figures figures = measure_bytes(table);
    struct json json = {.out = stdout};
    json_begin_object(&json, NULL);
    json_entry_fields(&json, entry);
    json_real(&json, "entropy", figures.entropy);
    json_real(&json, "byte_code_bits", figures.code_bits);
    json_integer(&json, "file_size", hufar_table_file_size(table));
    json_entries(&json, "versions", list, true);
    json_codes(&json, table);
    json_end_object(&json);
}

static void show_text(const hufar_table *table, const hufar_entry *entry, const hufar_entry *list,
                      bool all)
{
    const struct byte_figures figures = measure_bytes(table);
    const double bits = hufar_table_expected_bits(table);
    printf("name        ");
    cli_print_escaped(stdout, hufar_entry_name(entry));
    printf("%s\n", hufar_entry_is_retired(entry) ? " (retired)" : "");
    printf("version     %" PRIu64 "\n", hufar_entry_version(entry));
    printf("identity    %s\n", id_text(hufar_table_id(table)).text);
    printf("bytes seen  %" PRIu64 "\n", figures.seen);
    printf("entropy     %.3f bits a byte\n", figures.entropy);
    printf("byte code   %.3f bits a byte\n", figures.code_bits);
    printf("phrases     %zu\n", hufar_table_phrase_count(table));
    printf("expect      %.3f bits a byte, %.1f%% of the original size, without matches\n", bits,
           percent_of_original(bits));
    printf("table file  %s\n\n", cli_format_size(hufar_table_file_size(table)).text);
    print_entries(list, true);
    print_codes(table, all);
}

static int run_show(const struct request *request)
{
    const char *name_or_id = request->operands[0];
    hufar_table *table = NULL;
    hufar_entry *list = NULL;
    const hufar_entry *entry = NULL;
    if (catalog_ok(request, hufar_catalog_find(request->catalog, name_or_id, &table)) &&
        catalog_ok(request, hufar_catalog_list(request->catalog, name_or_id, &list))) {
        entry = find_entry(list, hufar_table_id(table));
        if (!entry)
            cli_error("%s: the table has just been removed", name_or_id);
        else if (has_option(request, OPTION_JSON))
            show_json(table, entry, list);
        else
            show_text(table, entry, list, has_option(request, OPTION_ALL));
    }
    const bool ok = entry != NULL;
    hufar_entry_free(list);
    hufar_table_free(table);
    return cli_exit_status(ok);
}

const struct command show_command = {
    .word = "show",
    .run = run_show,
    .options = OPTION_ALL | OPTION_JSON,
    .operands_min = 1,
    .operands_max = 1,
    .usage = "show [--all] [--json] NAME|ID",
    .help = "Show a table: its versions, its figures, and its codes with frequency bars.\n"
            "\n"
            "  -a, --all   show every phrase, and the bytes never seen\n"
            "  --json      report as JSON, with every byte and phrase\n",
};
