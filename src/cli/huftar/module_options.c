#include "cli/huftar/module_options.h"

#include <stdio.h>
#include <string.h>

#include "cli/common/arguments.h"
#include "cli/common/message.h"
#include "cli/common/program.h"

static const char huffman_prefix[] = "huffman:";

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
    return cli_usage_error("--options: '%s%s' is unknown, or has the wrong form", huffman_prefix,
                           name);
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
        if (strncmp(option, huffman_prefix, strlen(huffman_prefix)) == 0) {
            if (!add_huffman_option(&command->codec, option + strlen(huffman_prefix)))
                return CLI_EXIT_USAGE;
        } else if (*option && !add_libarchive_option(command, option)) {
            return CLI_EXIT_FAILURE;
        }
    }
    return CLI_EXIT_OK;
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
