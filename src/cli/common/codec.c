#include "cli/common/codec.h"

#include <string.h>
#include <unistd.h>

#include "cli/common/arguments.h"
#include "cli/common/io.h"
#include "cli/common/message.h"
#include "cli/common/table_file.h"

static bool parse_threads(int *threads, const char *text)
{
    uint64_t number;
    if (!cli_option_number("--threads", text, 0, HUFAR_THREADS_MAX, &number))
        return false;
    *threads = (int)number;
    return true;
}

static bool parse_stride(int *stride, const char *text)
{
    if (strcmp(text, "auto") == 0)
        *stride = HUFAR_STRIDE_AUTO;
    else if (strcmp(text, "off") == 0)
        *stride = HUFAR_STRIDE_OFF;
    else if (strlen(text) == 1 && strchr("248", text[0]))
        *stride = text[0] - '0';
    else
        return cli_usage_error("--stride takes auto, off, 2, 4 or 8, not '%s'", text);
    return true;
}

/* An empty value is most often a shell variable that was never set. */
static bool parse_name(const char **name, const char *option, const char *text)
{
    *name = text;
    return *text != '\0' || cli_usage_error("option %s needs a value", option);
}

bool cli_codec_parse(struct cli_codec_settings *settings, int option, const char *value)
{
    switch (option) {
    case CLI_OPTION_THREADS:
        return parse_threads(&settings->threads, value);
    case CLI_OPTION_STRIDE:
        return parse_stride(&settings->stride, value);
    case CLI_OPTION_TABLE:
        return parse_name(&settings->table, "--table", value);
    case CLI_OPTION_TABLE_FILE:
        return parse_name(&settings->table_file, "--table-file", value);
    case CLI_OPTION_CATALOG:
        return parse_name(&settings->catalog, "--catalog", value);
    case CLI_OPTION_EMBED_TABLE:
        settings->embed_table = true;
        return true;
    case CLI_OPTION_HUFFMAN_ONLY:
        settings->huffman_only = true;
        return true;
    default:
        if (option < '1' || option > '9')
            return false;
        settings->level = option - '0';
        return true;
    }
}

bool cli_codec_check(const struct cli_codec_settings *settings)
{
    if (settings->table && settings->table_file)
        return cli_usage_error("--table and --table-file cannot be used together");
    if (settings->embed_table && !settings->table && !settings->table_file)
        return cli_usage_error("--embed-table needs --table or --table-file");
    return true;
}

static bool choose_table(const struct cli_codec *codec, const char *name, const char *file)
{
    hufar_table *table = NULL;

    if (file) {
        table = cli_load_table_file(file);
        if (!table)
            return false;
    } else if (name && strcmp(name, "auto") == 0) {
        hufar_options_set_auto_table(codec->options, true);
    } else if (name && hufar_catalog_find(codec->catalog, name, &table) != HUFAR_OK) {
        return cli_error("%s", hufar_catalog_error(codec->catalog));
    }
    hufar_options_set_table(codec->options, table);
    hufar_table_free(table);
    return true;
}

bool cli_codec_open(struct cli_codec *codec, const struct cli_codec_settings *settings,
                    bool compressing)
{
    codec->options = hufar_options_new();
    codec->catalog = hufar_catalog_new(settings->catalog);
    if (!codec->options || !codec->catalog)
        return cli_memory_error();

    /* cli_codec_parse() lets through only values that these accept. */
    if (settings->level != 0)
        hufar_options_set_level(codec->options, settings->level);
    hufar_options_set_threads(codec->options, settings->threads);
    hufar_options_set_stride(codec->options, settings->stride);
    hufar_options_set_huffman_only(codec->options, settings->huffman_only);
    hufar_options_set_embed_table(codec->options, settings->embed_table);
    hufar_options_set_catalog(codec->options, codec->catalog);
    return choose_table(codec, compressing ? settings->table : NULL, settings->table_file);
}

void cli_codec_close(struct cli_codec *codec)
{
    hufar_options_free(codec->options);
    hufar_catalog_free(codec->catalog);
    *codec = (struct cli_codec){0};
}

static bool is_file(const char *path, const struct stat *file)
{
    struct stat status;
    return path && stat(path, &status) == 0 && cli_same_file(&status, file);
}

bool cli_spares_tables(const char *path, const hufar_catalog *catalog, const char *table_file)
{
    struct stat target;
    if ((path ? stat(path, &target) : fstat(STDOUT_FILENO, &target)) != 0 ||
        !S_ISREG(target.st_mode))
        return true;
    if (is_file(table_file, &target) || is_file(hufar_catalog_path(catalog), &target))
        return cli_error("%s: holds the tables in use, and cannot be the output",
                         path ? path : "standard output");
    return true;
}
