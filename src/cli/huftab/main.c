/* huftab: trains, shows and moves the tables of the catalog. */
#include <stdio.h>
#include <string.h>

#include "cli/common/arguments.h"
#include "cli/common/message.h"
#include "cli/huftab/commands.h"
#include "cli/huftab/explain/explain.h"

static const char help[] =
    "Usage: huftab [--catalog FILE] COMMAND [OPTION]... [ARGUMENT]...\n"
    "Keep a catalog of trained Huffman tables for huf and huftar.\n"
    "\n"
    "  train NAME PATH...      learn a table from files, directories or - (stdin)\n"
    "  add NAME PATH...        add data to a table, as a new version\n"
    "  list                    list the tables\n"
    "  show NAME|ID            show a table's versions, figures and codes\n"
    "  suggest PATH...         rank the tables by the size they would give\n"
    "  export NAME|ID -o FILE  write a table, or with --csv its counts, to a file\n"
    "  import FILE [NAME]      read a table from a file, or from a stream that embeds it\n"
    "  rename NAME NEW         change a name\n"
    "  rm NAME                 retire a name; old archives still extract\n"
    "  purge ID --force        destroy a version\n"
    "  check                   check the database and every table\n"
    "  explain ...             show Huffman's method on a text, counts or a file\n"
    "  check-code ...          say whether a code is prefix-free\n"
    "\n"
    "The catalog is --catalog FILE, else $HUFAR_CATALOG, else hufar/catalog.db under\n"
    "$XDG_DATA_HOME or ~/.local/share. \"huftab help COMMAND\" gives the options.\n"
    "\n"
    "Examples:\n"
    "  huftab train invoices samples/\n"
    "  huftar -cf 2030.tar.huf --table invoices 2030/\n"
    "  huftab export invoices -o invoices.hut\n"
    "  huftab explain --text abracadabra --tree text\n"
    "\n"
    "Exit status: 0 on success, 1 on failure, 2 on a usage error.\n";

static int dispatch(int argc, char **argv, const char *catalog_path)
{
    static const struct command *const commands[] = {
        &train_command,   &add_command,    &list_command,   &show_command,
        &suggest_command, &export_command, &import_command, &rename_command,
        &rm_command,      &purge_command,  &check_command,  NULL};

    for (const struct command *const *command = commands; *command; command++) {
        if (strcmp(argv[0], (*command)->word) == 0)
            return run_command(*command, argc, argv, catalog_path);
    }
    if (strcmp(argv[0], "explain") == 0)
        return huftab_explain(argc, argv, catalog_path);
    if (strcmp(argv[0], "check-code") == 0)
        return huftab_check_code(argc, argv);
    cli_usage_error("'%s' is not a command", argv[0]);
    return CLI_EXIT_USAGE;
}

/* "help" is --help, and "help COMMAND" is "COMMAND --help". */
static int give_help(char *command)
{
    if (command && strcmp(command, "help") != 0)
        return dispatch(2, (char *[]){command, (char[]){"--help"}, NULL}, NULL);
    fputs(help, stdout);
    return CLI_EXIT_OK;
}

static int run(int argc, char **argv)
{
    static const struct option words[] = {{"catalog", required_argument, NULL, OPTION_CATALOG},
                                          {"help", no_argument, NULL, 'h'},
                                          {"version", no_argument, NULL, 'V'},
                                          {0}};
    const char *catalog_path = NULL;
    for (int option; (option = cli_next_option(argc, argv, "+:hV", words)) != -1;) {
        switch (option) {
        case OPTION_CATALOG:
            catalog_path = optarg;
            break;
        case 'h':
            return give_help(NULL);
        case 'V':
            cli_print_version();
            return CLI_EXIT_OK;
        default:
            return CLI_EXIT_USAGE;
        }
    }
    if (optind >= argc) {
        cli_usage_error("no command given");
        return CLI_EXIT_USAGE;
    }
    if (strcmp(argv[optind], "help") == 0)
        return give_help(argv[optind + 1]);
    return dispatch(argc - optind, argv + optind, catalog_path);
}

int main(int argc, char **argv)
{
    cli_start("huftab");
    return cli_finish(run(argc, argv));
}
