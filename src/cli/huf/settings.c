#include "cli/huf/settings.h"

#include <string.h>

#include "cli/common/arguments.h"
#include "cli/common/message.h"
#include "cli/common/text.h"

enum {
    OPTION_RM = 256,
    OPTION_SALVAGE,
    OPTION_SYNCHRONOUS,
    OPTION_PROGRESS,
    OPTION_NO_PROGRESS,
    OPTION_NO_SPARSE
};

static const char letters[] = ":cdfhHklno:qrS:tT:vVz" CLI_CODEC_LETTERS;

static const struct option words[] = {
    {"compress", no_argument, NULL, 'z'},
    {"decompress", no_argument, NULL, 'd'},
    {"uncompress", no_argument, NULL, 'd'},
    {"test", no_argument, NULL, 't'},
    {"list", no_argument, NULL, 'l'},
    {"salvage", no_argument, NULL, OPTION_SALVAGE},
    {"stdout", no_argument, NULL, 'c'},
    {"to-stdout", no_argument, NULL, 'c'},
    {"output", required_argument, NULL, 'o'},
    {"suffix", required_argument, NULL, 'S'},
    {"force", no_argument, NULL, 'f'},
    {"keep", no_argument, NULL, 'k'},
    {"rm", no_argument, NULL, OPTION_RM},
    {"synchronous", no_argument, NULL, OPTION_SYNCHRONOUS},
    {"no-sparse", no_argument, NULL, OPTION_NO_SPARSE},
    {"recursive", no_argument, NULL, 'r'},
    {"no-name", no_argument, NULL, 'n'},
    {"quiet", no_argument, NULL, 'q'},
    {"verbose", no_argument, NULL, 'v'},
    {"progress", no_argument, NULL, OPTION_PROGRESS},
    {"no-progress", no_argument, NULL, OPTION_NO_PROGRESS},
    {"help", no_argument, NULL, 'h'},
    {"h", no_argument, NULL, 'h'}, /* 1.0 took this for --help, before --huffman-only existed */
    {"version", no_argument, NULL, 'V'},
    CLI_CODEC_WORDS,
    {0},
};

const char *called_name(const char *argv0)
{
    const char *name = argv0 ? cli_base_name(argv0) : "";
    return strcmp(name, "unhuf") == 0 || strcmp(name, "hufcat") == 0 ? name : "huf";
}

/* Testing and listing are kinds of decompressing, so a -d after them changes nothing. */
static void ask_to_decompress(struct settings *settings)
{
    if (settings->action == ACTION_COMPRESS)
        settings->action = ACTION_DECOMPRESS;
}

static bool parse_option(struct settings *settings, int option, const char *value)
{
    switch (option) {
    case 'z':
        settings->action = ACTION_COMPRESS;
        break;
    case 'd':
        ask_to_decompress(settings);
        break;
    case 't':
        settings->action = ACTION_TEST;
        break;
    case 'l':
        settings->action = ACTION_LIST;
        break;
    case 'h':
        settings->action = ACTION_HELP;
        break;
    case 'V':
        settings->action = ACTION_VERSION;
        break;
    case OPTION_SALVAGE:
        settings->salvage = true;
        ask_to_decompress(settings);
        break;
    case 'c':
    case 'o':
        settings->to_stdout = option == 'c' || strcmp(value, "-") == 0;
        settings->output = settings->to_stdout ? NULL : value;
        break;
    case 'S':
        settings->suffix = value;
        break;
    case 'f':
        settings->force = true;
        break;
    case 'k':
    case OPTION_RM:
        settings->remove_input = option == OPTION_RM;
        break;
    case OPTION_SYNCHRONOUS:
        settings->synchronous = true;
        break;
    case OPTION_NO_SPARSE:
        settings->no_sparse = true;
        break;
    case 'r':
        settings->recursive = true;
        break;
    case 'n': /* a stream never holds a name or a time */
        break;
    case 'q':
    case 'v':
        settings->verbosity = option == 'q' ? VERBOSITY_QUIET : VERBOSITY_VERBOSE;
        break;
    case OPTION_PROGRESS:
    case OPTION_NO_PROGRESS:
        settings->progress = option == OPTION_PROGRESS ? CLI_PROGRESS_ALWAYS : CLI_PROGRESS_NEVER;
        break;
    case 'H':
        return cli_codec_parse(&settings->codec, CLI_OPTION_HUFFMAN_ONLY, value);
    case 'T':
        return cli_codec_parse(&settings->codec, CLI_OPTION_THREADS, value);
    default:
        return cli_codec_parse(&settings->codec, option, value);
    }
    return true;
}

static bool check_settings(const struct settings *settings)
{
    const enum action action = settings->action;

    if (settings->output && *settings->output == '\0')
        return cli_usage_error("option -o needs a value");
    if (settings->output && (action == ACTION_TEST || action == ACTION_LIST))
        return cli_usage_error("-o cannot be used with -t or -l, which write no file");
    if (settings->output && (settings->operand_count > 1 || settings->recursive))
        return cli_usage_error("-o takes one input; to join several, use -c");
    if (settings->salvage && (action == ACTION_COMPRESS || action == ACTION_LIST))
        return cli_usage_error("--salvage cannot be used with -z or -l");
    if (*settings->suffix == '\0' || strchr(settings->suffix, '/'))
        return cli_usage_error("'%s' cannot be a suffix", settings->suffix);
    return cli_codec_check(&settings->codec);
}

bool parse_settings(struct settings *settings, int argc, char *argv[])
{
    static char *const standard_input[] = {"-"};
    const char *name = called_name(argv[0]);

    *settings = (struct settings){
        .action = strcmp(name, "huf") == 0 ? ACTION_COMPRESS : ACTION_DECOMPRESS,
        .to_stdout = strcmp(name, "hufcat") == 0,
        .suffix = ".huf",
    };
    for (int option; (option = cli_next_option(argc, argv, letters, words)) != -1;) {
        if (!parse_option(settings, option, optarg))
            return false;
        if (settings->action == ACTION_HELP || settings->action == ACTION_VERSION)
            return true;
    }
    settings->operands = optind < argc ? argv + optind : standard_input;
    settings->operand_count = optind < argc ? argc - optind : 1;
    if (settings->verbosity == VERBOSITY_QUIET && settings->progress == CLI_PROGRESS_AUTO)
        settings->progress = CLI_PROGRESS_NEVER;
    return check_settings(settings);
}
