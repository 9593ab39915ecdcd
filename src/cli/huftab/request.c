#include "cli/huftab/request.h"

#include <stdio.h>

#include "cli/common/arguments.h"
#include "cli/common/message.h"
#include "cli/common/program.h"
#include "cli/common/progress.h"

static const struct option all_words[] = {
    {"all", no_argument, NULL, OPTION_ALL},
    {"archives", no_argument, NULL, OPTION_ARCHIVES},
    {"bytes-only", no_argument, NULL, OPTION_BYTES_ONLY},
    {"catalog", required_argument, NULL, OPTION_CATALOG},
    {"counts", required_argument, NULL, OPTION_COUNTS},
    {"csv", no_argument, NULL, OPTION_CSV},
    {"force", no_argument, NULL, OPTION_FORCE},
    {"help", no_argument, NULL, OPTION_HELP},
    {"json", no_argument, NULL, OPTION_JSON},
    {"no-progress", no_argument, NULL, OPTION_NO_PROGRESS},
    {"output", required_argument, NULL, OPTION_OUTPUT},
    {"progress", no_argument, NULL, OPTION_PROGRESS},
    {0},
};

static int bit_of_letter(int option)
{
    switch (option) {
    case 'a':
        return OPTION_ALL;
    case 'f':
        return OPTION_FORCE;
    case 'h':
        return OPTION_HELP;
    case 'o':
        return OPTION_OUTPUT;
    default:
        return option;
    }
}

static bool refuse_option(const struct command *command, int bit)
{
    const struct option *word = all_words;
    while (word->val != bit)
        word++;
    return cli_usage_error("option --%s does not go with %s", word->name, command->word);
}

static bool parse_options(struct request *request, const struct command *command, int argc,
                          char **argv)
{
    const unsigned allowed = command->options | OPTION_CATALOG | OPTION_HELP;
    optind = 0; /* starts getopt afresh */
    for (int option; (option = cli_next_option(argc, argv, ":afho:", all_words)) != -1;) {
        if (option == '?')
            return false;
        const int bit = bit_of_letter(option);
        if (!(allowed & (unsigned)bit))
            return refuse_option(command, bit);

        request->options |= (unsigned)bit;
        if (bit == OPTION_CATALOG)
            request->catalog_path = optarg;
        else if (bit == OPTION_COUNTS)
            request->counts_path = optarg;
        else if (bit == OPTION_OUTPUT)
            request->output_path = optarg;
        else if (bit == OPTION_PROGRESS)
            cli_progress_set_mode(CLI_PROGRESS_ALWAYS);
        else if (bit == OPTION_NO_PROGRESS)
            cli_progress_set_mode(CLI_PROGRESS_NEVER);
    }
    request->operands = argv + optind;
    return true;
}

int run_command(const struct command *command, int argc, char **argv, const char *catalog_path)
{
    struct request request = {.catalog_path = catalog_path};
    if (!parse_options(&request, command, argc, argv))
        return CLI_EXIT_USAGE;
    if (has_option(&request, OPTION_HELP)) {
        printf("Usage: huftab %s\n%s", command->usage, command->help);
        return CLI_EXIT_OK;
    }
    const int operands = argc - optind;
    if (operands < command->operands_min || operands > command->operands_max) {
        cli_usage_error("too %s arguments; usage: huftab %s",
                        operands < command->operands_min ? "few" : "many", command->usage);
        return CLI_EXIT_USAGE;
    }

    request.catalog = hufar_catalog_new(request.catalog_path);
    if (!request.catalog) {
        cli_memory_error();
        return CLI_EXIT_FAILURE;
    }
    const int status = command->run(&request);
    hufar_catalog_free(request.catalog);
    return status;
}

bool catalog_ok(const struct request *request, hufar_status status)
{
    return status == HUFAR_OK || cli_error("%s", hufar_catalog_error(request->catalog));
}
