#include "cli/huftab/explain/explain.h"

#include <string.h>

#include "cli/common/arguments.h"
#include "cli/common/message.h"
#include "cli/common/program.h"
#include "cli/huftab/explain/report.h"
#include "cli/huftab/explain/source.h"

static const char help[] =
    "Usage: huftab explain [OPTION]... INPUT\n"
    "Shows how Huffman's method builds a code, and what the code saves.\n"
    "\n"
    "Input, one of:\n"
    "  --text STRING     its characters\n"
    "  --counts LIST     a=5,b=9 or 0.4,0.6 or yes=70%,no=30% or 1/2,1/4,1/4\n"
    "  --table NAME|ID   the bytes that a table was trained on\n"
    "  FILE              its bytes; - is standard input\n"
    "\n"
    "Options:\n"
    "  --steps           list the merges\n"
    "  --tree FORMAT     draw the tree: text, or on its own as dot, mermaid or svg\n"
    "  --encode STRING   turn symbols into bits\n"
    "  --decode BITS     turn bits into symbols\n"
    "  --json            print JSON\n"
    "  --catalog FILE    where to find the table\n"
    "\n"
    "Examples:\n"
    "  huftab explain --text abracadabra --steps --tree text\n"
    "  huftab explain --counts a=5,b=9,c=12 --encode cab --decode 01011\n"
    "  huftab explain notes.txt --tree svg > tree.svg\n";

enum { TEXT = 256, COUNTS, TABLE, PATH, STEPS, TREE, ENCODE, DECODE, JSON, CATALOG };

struct settings {
    int input_kind;
    const char *input;
    char *const *operands; /* the rest of a list of counts */
    const char *encode, *decode, *catalog;
    draw_fn *draw;
    bool steps, json, help;
};

static bool set_input(struct settings *settings, int kind, const char *input)
{
    if (settings->input)
        return cli_usage_error("explain takes one input, and '%s' is a second (a text with "
                               "spaces needs quotes)",
                               input);
    settings->input_kind = kind;
    settings->input = input;
    return true;
}

static bool set_drawing(struct settings *settings, const char *format)
{
    static const struct {
        const char *name;
        draw_fn *draw;
    } formats[] = {
        {"text", draw_text}, {"dot", draw_dot}, {"mermaid", draw_mermaid}, {"svg", draw_svg}};
    for (size_t i = 0; i < sizeof formats / sizeof formats[0]; i++) {
        settings->draw = formats[i].draw;
        if (strcmp(format, formats[i].name) == 0)
            return true;
    }
    return cli_usage_error("--tree takes text, dot, mermaid or svg, not '%s'", format);
}

static bool set_option(struct settings *settings, int option, const char *value)
{
    switch (option) {
    case TEXT:
    case COUNTS:
    case TABLE:
        return set_input(settings, option, value);
    case TREE:
        return set_drawing(settings, value);
    case ENCODE:
        settings->encode = value;
        return true;
    case DECODE:
        settings->decode = value;
        return true;
    case CATALOG:
        settings->catalog = value;
        return true;
    case STEPS:
        return settings->steps = true;
    case JSON:
        return settings->json = true;
    case 'h':
        return settings->help = true;
    default:
        return false;
    }
}

/* A drawing for another program must be all that is printed. */
static bool prints_drawing_alone(const struct settings *settings)
{
    return settings->draw && settings->draw != draw_text && !settings->json;
}

static bool parse(struct settings *settings, int argc, char **argv)
{
    static const struct option words[] = {
        {"text", required_argument, NULL, TEXT},
        {"counts", required_argument, NULL, COUNTS},
        {"table", required_argument, NULL, TABLE},
        {"steps", no_argument, NULL, STEPS},
        {"tree", required_argument, NULL, TREE},
        {"encode", required_argument, NULL, ENCODE},
        {"decode", required_argument, NULL, DECODE},
        {"json", no_argument, NULL, JSON},
        {"catalog", required_argument, NULL, CATALOG},
        {"help", no_argument, NULL, 'h'},
        {0},
    };
    optind = 0;
    for (int option; (option = cli_next_option(argc, argv, ":h", words)) != -1;) {
        if (!set_option(settings, option, optarg))
            return false;
        if (settings->help)
            return true;
    }
    for (; settings->input_kind != COUNTS && optind < argc; optind++) {
        if (!set_input(settings, PATH, argv[optind]))
            return false;
    }
    settings->operands = argv + optind;
    if (!settings->input)
        return cli_usage_error("explain needs --text, --counts, --table or a file");
    if (prints_drawing_alone(settings) && (settings->steps || settings->encode || settings->decode))
        return cli_usage_error("--steps, --encode and --decode would spoil the drawing: use "
                               "--tree text or --json, or run them on their own");
    return true;
}

static int read_input(struct alphabet *alphabet, const struct settings *settings)
{
    if (settings->input_kind == TEXT)
        return cli_exit_status(alphabet_from_text(alphabet, settings->input));
    if (settings->input_kind == TABLE)
        return cli_exit_status(alphabet_from_table(alphabet, settings->input, settings->catalog));
    if (settings->input_kind == PATH)
        return cli_exit_status(alphabet_from_file(alphabet, settings->input));
    struct list list;
    int status = list_parse(&list, settings->input, settings->operands);
    if (status == CLI_EXIT_OK)
        status = alphabet_from_list(alphabet, &list);
    list_free(&list);
    return status;
}

static bool explain(const struct alphabet *alphabet, const struct settings *settings)
{
    struct report report = {.draw = settings->draw,
                            .steps = settings->steps,
                            .from_table = settings->input_kind == TABLE};
    bool ok = tree_build(&report.tree, alphabet) &&
              (!settings->encode || walk_encode(&report.encoded, &report.tree, settings->encode)) &&
              (!settings->decode || walk_decode(&report.decoded, &report.tree, settings->decode));
    if (ok && settings->json)
        ok = report_print_json(&report);
    else if (ok && prints_drawing_alone(settings))
        settings->draw(stdout, &report.tree);
    else if (ok)
        report_print(&report);
    walk_free(&report.encoded);
    walk_free(&report.decoded);
    tree_free(&report.tree);
    return ok;
}

int huftab_explain(int argc, char **argv, const char *catalog_path)
{
    struct settings settings = {.catalog = catalog_path};
    if (!parse(&settings, argc, argv))
        return CLI_EXIT_USAGE;
    if (settings.help) {
        fputs(help, stdout);
        return CLI_EXIT_OK;
    }
    struct alphabet alphabet = {0};
    int status = read_input(&alphabet, &settings);
    if (status == CLI_EXIT_OK)
        status = cli_exit_status(explain(&alphabet, &settings));
    alphabet_free(&alphabet);
    return status;
}
