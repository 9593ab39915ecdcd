#include "cli/huftar/args/parse.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/arguments.h"
#include "cli/common/message.h"
#include "cli/common/program.h"
#include "cli/huftar/args/abbreviations.h"
#include "cli/huftar/args/gnu_options.h"
#include "cli/huftar/args/module_options.h"
#include "cli/huftar/args/options.h"
#include "cli/huftar/args/words.h"
#include "cli/huftar/common/paths.h"

/* Rewrites the old style, "cvf NAME FILE", as "-c -v -f NAME FILE". */
static bool unbundle(struct command *command, int *argc, char ***argv)
{
    char **old = *argv;
    if (*argc < 2 || old[1][0] == '-')
        return true;

    const size_t letters = strlen(old[1]);
    char **words = command_allocate(command, ((size_t)*argc + letters) * sizeof *words);
    char *flag = words ? command_allocate(command, 3 * letters) : NULL;
    if (!flag)
        return false;

    int count = 0;
    int next = 2;
    words[count++] = old[0];
    for (const char *letter = old[1]; *letter; letter++, flag += 3) {
        flag[0] = '-';
        flag[1] = *letter;
        words[count++] = flag;
        const char *known = strchr(option_letters, *letter);
        if (known && known[1] == ':' && next < *argc)
            words[count++] = old[next++];
    }
    while (next < *argc)
        words[count++] = old[next++];
    *argc = count;
    *argv = words;
    return true;
}

/* bsdtar takes every word after the first name for a name too, except -C. We also accept long
 * options there, which are hardly ever meant as names. */
static bool is_option(const char *word, bool after_name)
{
    if (word[0] != '-' || word[1] == '\0')
        return false;
    return !after_name || word[1] == '-' || word[1] == 'C';
}

/* Sets *word to "--", the name, and `rest`. */
static bool rewrite_word(struct command *command, char **word, const char *name, const char *rest)
{
    const size_t size = sizeof "--" + strlen(name) + strlen(rest);
    char *text = command_allocate(command, size);
    if (!text)
        return false;
    snprintf(text, size, "--%s%s", name, rest);
    *word = text;
    return true;
}

/* Takes the option at `optind`, and returns an exit status. */
static int read_option(struct command *command, int argc, char **argv)
{
    if (argv[optind][1] == '-') {
        const char *name = argv[optind] + 2;
        const size_t length = strcspn(name, "=");
        if (!gnu_option_check(argv[optind], 2 + length))
            return CLI_EXIT_USAGE;
        const char *full_name = abbreviation_expand(name, length);
        if (full_name && !rewrite_word(command, &argv[optind], full_name, name + length))
            return CLI_EXIT_FAILURE;
    }
    const int option = cli_next_option(argc, argv, option_letters, option_words);
    if (option <= CHAR_MAX && !gnu_option_check((const char[]){'-', (char)option}, 2))
        return CLI_EXIT_USAGE;
    if (option != 'W')
        return option_apply(command, option, optarg);
    /* "-W name=value" is read again as "--name=value", in the place of its last word. */
    if (*optarg == '\0') {
        cli_usage_error("option -W needs a value");
        return CLI_EXIT_USAGE;
    }
    return cli_exit_status(rewrite_word(command, &argv[--optind], optarg, ""));
}

static int read_words(struct command *command, int argc, char **argv)
{
    bool after_name = false;
    bool names_only = false;
    while (optind < argc && command->mode != MODE_HELP && command->mode != MODE_VERSION) {
        if (!names_only && strcmp(argv[optind], "--") == 0) {
            names_only = true;
            optind++;
        } else if (names_only || !is_option(argv[optind], after_name)) {
            after_name = true;
            command->operands[command->operand_count++] =
                (struct operand){OPERAND_NAME, argv[optind++]};
        } else {
            const int status = read_option(command, argc, argv);
            if (status != CLI_EXIT_OK)
                return status;
        }
    }
    return CLI_EXIT_OK;
}

static bool settle_mode(struct command *command)
{
    if (command->mode == MODE_CREATE && (command->verify || command->salvage))
        return cli_usage_error("%s is for reading an archive, and cannot go with -c, -r or -u",
                               command->verify ? "--verify" : "--salvage");
    if (command->verify && command->mode != MODE_LIST)
        command->mode = MODE_VERIFY;
    if (command->salvage && command->mode == MODE_NONE)
        command->mode = MODE_EXTRACT;

    if (command->mode == MODE_NONE)
        return cli_usage_error("one of -c, -r, -u, -t, -x and --verify is needed");
    if (command->mode == MODE_CREATE && !command_has(command, OPERAND_NAME) &&
        !command_has(command, OPERAND_LIST))
        return cli_usage_error("no files or directories to archive");
    return true;
}

/* Makes a path absolute, since the codec may open it only after -C has changed directory. */
static bool anchor_path(struct command *command, const char **path)
{
    if (!*path || **path == '\0' || **path == '/')
        return true;
    char *absolute = path_make_absolute(*path);
    *path = absolute ? command_copy_text(command, absolute) : NULL;
    free(absolute);
    return *path != NULL;
}

static bool settle_paths(struct command *command)
{
    const char *tape = getenv("TAPE");
    if (!command->archive && tape && *tape)
        command->archive = tape;
    if (command->archive && strcmp(command->archive, "-") == 0)
        command->archive = NULL;

    if (!command_has(command, OPERAND_DIRECTORY) && !command_has(command, OPERAND_LIST))
        return true;
    const char *catalog = getenv("HUFAR_CATALOG");
    if (!command->codec.catalog && catalog && *catalog)
        command->codec.catalog = catalog;
    return anchor_path(command, &command->codec.catalog) &&
           anchor_path(command, &command->codec.table_file);
}

static bool check_appending(const struct command *command)
{
    if (!command->archive)
        return cli_usage_error("-r and -u need a file; name one with -f");
    if (command->filter || command->encoding || command->program)
        return cli_usage_error("-r and -u cannot go with any compression but Huffman");
    return true;
}

int parse_command_line(struct command *command, int argc, char **argv)
{
    *command = (struct command){.extract_flags = default_extract_flags(geteuid() == 0)};
    if (!unbundle(command, &argc, &argv))
        return CLI_EXIT_FAILURE;
    command->operands = command_allocate(command, (size_t)argc * sizeof *command->operands);
    if (!command->operands)
        return CLI_EXIT_FAILURE;
    command->matching = archive_match_new();
    if (!command->matching) {
        cli_memory_error();
        return CLI_EXIT_FAILURE;
    }

    const int status = read_words(command, argc, argv);
    if (status != CLI_EXIT_OK || command->mode == MODE_HELP || command->mode == MODE_VERSION)
        return status;
    if (!settle_mode(command) || !cli_codec_check(&command->codec))
        return CLI_EXIT_USAGE;
    if (command->clamps_mtime && !command->has_mtime) {
        cli_usage_error("--clamp-mtime needs --mtime");
        return CLI_EXIT_USAGE;
    }
    if (command->letter_o && command->mode == MODE_CREATE)
        command->format = "ustar";
    if (!settle_paths(command) || !module_options_read_defaults(command))
        return CLI_EXIT_FAILURE;
    return command->placement == PLACE_ANEW || check_appending(command) ? CLI_EXIT_OK
                                                                        : CLI_EXIT_USAGE;
}
