/* huftab export */
#include <string.h>
#include <unistd.h>

#include "cli/common/codec.h"
#include "cli/common/message.h"
#include "cli/common/output.h"
#include "cli/huftab/commands.h"
#include "cli/huftab/counts_file.h"

static bool write_table(const struct request *request, const hufar_table *table)
{
    const bool force = has_option(request, OPTION_FORCE);
    /* The file may be a table's only copy once it is purged here. */
    const unsigned flags = CLI_OUTPUT_SYNC | (force ? CLI_OUTPUT_REPLACE : 0);
    const char *path = request->output_path;
    if (path && strcmp(path, "-") == 0)
        path = NULL;
    if (!cli_protect_tables(path, request->catalog, NULL))
        return false;

    if (has_option(request, OPTION_CSV)) {
        uint64_t counts[256];
        char text[COUNTS_FILE_TEXT_SIZE];
        for (unsigned byte = 0; byte < 256; byte++)
            counts[byte] = hufar_table_byte_count(table, (uint8_t)byte);
        return cli_output_save(path, flags, text, counts_file_format(text, counts));
    }
    if (!path && !force && isatty(STDOUT_FILENO))
        return cli_error("a table is not written to a terminal; use -o FILE");
    return cli_output_save(path, flags, hufar_table_file_data(table), hufar_table_file_size(table));
}

static int run_export(const struct request *request)
{
    hufar_table *table = NULL;
    const bool ok =
        catalog_ok(request, hufar_catalog_find(request->catalog, request->operands[0], &table)) &&
        write_table(request, table);
    hufar_table_free(table);
    return cli_exit_status(ok);
}

const struct command export_command = {
    .word = "export",
    .run = run_export,
    .options = OPTION_CSV | OPTION_FORCE | OPTION_OUTPUT,
    .operands_min = 1,
    .operands_max = 1,
    .usage = "export [--csv] [-f] NAME|ID [-o FILE]",
    .help = "Write a table for \"huftab import\" or --table-file. It keeps its identity.\n"
            "Its phrases are fragments of the training data: share it as you would that.\n"
            "\n"
            "  -o, --output FILE   write to FILE, not to standard output\n"
            "  -f, --force         replace FILE if it exists\n"
            "  --csv               write the byte counts alone, as symbol,count rows\n",
};
