#include "cli/huftar/args/module_options.h"

#include <stdio.h>
#include <string.h>

#include "cli/common/arguments.h"
#include "cli/common/message.h"
#include "cli/common/program.h"

/* What follows `start` in `text`, or NULL if it begins otherwise. */
static char *after(char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0 ? text + strlen(start) : NULL;
}

static bool set_level(struct cli_codec_settings *codec, const char *value)
{
    uint64_t level = 0;
    const bool ok =
        cli_option_number("huffman:level", value, HUFAR_LEVEL_FASTEST, HUFAR_LEVEL_BEST, &level);
    codec->level = (int)level;
    return ok;
}

/* The filter's options have the names of the program's own, so they go the same way. */
static bool add_huffman_option(struct cli_codec_settings *codec, char *value)
{
    static const struct option words[] = {CLI_CODEC_WORDS};
    const char *name = strsep(&value, "=");

    if (!value && strcmp(name + (*name == '!'), "embed-table") == 0) {
        codec->embed_table = *name != '!';
        return true;
    }
    if (value && (strcmp(name, "level") == 0 || strcmp(name, "compression-level") == 0))
        return set_level(codec, value);
    for (size_t i = 0; value && i < COUNT_OF(words); i++)
        if (words[i].has_arg == required_argument && strcmp(name, words[i].name) == 0)
            return cli_codec_parse(codec, words[i].val, value);
    return cli_usage_error("--options: 'huffman:%s' is unknown, or has the wrong form", name);
}

static bool is_number(const char *text, uint64_t least, uint64_t most)
{
    uint64_t number;
    return text && cli_parse_number(text, &number) && number >= least && number <= most;
}

/* The option without its module if it is for Huffman, or else NULL. One that names no module is
 * for all that know it, as in bsdtar. */
static char *claim_for_huffman(struct command *command, char *option)
{
    static const char *const modules[] = {"huffman:", "hufar:"};
    static const char *const outer_names[] = {
        "level=", "stride=", "table=", "table-file=", "catalog=", "embed-table", "!embed-table"};
    for (size_t i = 0; i < COUNT_OF(modules); i++)
        if (after(option, modules[i]))
            return after(option, modules[i]);
    for (size_t i = 0; i < COUNT_OF(outer_names); i++)
        if (after(option, outer_names[i]))
            return option;

    const char *level = after(option, "compression-level=");
    const char *threads = after(option, "threads=");
    if (is_number(level, HUFAR_LEVEL_FASTEST, HUFAR_LEVEL_BEST))
        command->shared_level = level;
    else if (is_number(threads, 0, HUFAR_THREADS_MAX))
        command->shared_threads = threads;
    else
        return NULL;
    return option;
}

static bool add_libarchive_option(struct command *command, const char *option)
{
    const char *before = command->libarchive_options ? command->libarchive_options : "";
    const size_t size = strlen(before) + strlen(option) + sizeof ",";
    char *joined = command_allocate(command, size);
    if (!joined)
        return false;
    snprintf(joined, size, "%s%s%s", before, *before ? "," : "", option);
    command->libarchive_options = joined;
    return true;
}

int module_options_add(struct command *command, const char *list)
{
    char *rest = command_allocate(command, strlen(list) + 1);
    if (!rest)
        return CLI_EXIT_FAILURE;
    memcpy(rest, list, strlen(list) + 1);

    for (char *option; (option = strsep(&rest, ","));) {
        char *huffman_option = claim_for_huffman(command, option);
        if (huffman_option) {
            if (!add_huffman_option(&command->codec, huffman_option))
                return CLI_EXIT_USAGE;
        } else if (*option && !add_libarchive_option(command, option)) {
            return CLI_EXIT_FAILURE;
        }
    }
    return CLI_EXIT_OK;
}

void module_options_share(const struct command *command, struct archive *archive)
{
    if (command->shared_level)
        archive_write_set_option(archive, NULL, "compression-level", command->shared_level);
    if (command->shared_threads)
        archive_write_set_option(archive, NULL, "threads", command->shared_threads);
    archive_clear_error(archive);
}

static bool set_text(struct hufar_filter *filter, const char *name, const char *value)
{
    return !value || hufar_filter_set_option(filter, name, value) == ARCHIVE_OK;
}

static bool set_number(struct hufar_filter *filter, const char *name, int value)
{
    char text[16];
    snprintf(text, sizeof text, "%d", value);
    return set_text(filter, name, text);
}

static bool set_compression(struct hufar_filter *filter, const struct cli_codec_settings *codec)
{
    if (codec->level != 0 && !set_number(filter, "level", codec->level))
        return false;
    if (codec->stride == HUFAR_STRIDE_OFF && !set_text(filter, "stride", "off"))
        return false;
    if (codec->stride > HUFAR_STRIDE_OFF && !set_number(filter, "stride", codec->stride))
        return false;
    if (codec->huffman_only && !set_text(filter, "huffman-only", "1"))
        return false;
    return set_text(filter, "table", codec->table) &&
           (!codec->embed_table || hufar_filter_set_options(filter, "embed-table") == ARCHIVE_OK);
}

struct hufar_filter *module_options_new_filter(const struct cli_codec_settings *codec,
                                               bool compressing)
{
    struct hufar_filter *filter = hufar_filter_new();
    if (!filter) {
        cli_memory_error();
        return NULL;
    }
    if (set_number(filter, "threads", codec->threads) &&
        set_text(filter, "catalog", codec->catalog) &&
        set_text(filter, "table-file", codec->table_file) &&
        (!compressing || set_compression(filter, codec)))
        return filter;

    cli_error("%s", hufar_filter_error_string(filter));
    hufar_filter_free(filter);
    return NULL;
}
