#include "cli/common/codec.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/arguments.h"
#include "cli/common/io.h"
#include "cli/common/message.h"

static bool parse_threads(int *threads, const char *text)
{
    uint64_t number;
    if (!cli_option_number("--threads", text, 0, HUFAR_THREADS_MAX, &number))
        return false;
    *threads = (int)number;
    return true;
}

/* Asks the library now, so that a wrong value is a usage error. If memory is too short to ask, the
 * value is still checked when it is used. */
static bool parse_stride(const char **stride, const char *text)
{
    hufar_settings *trial = hufar_settings_new();
    const bool valid = !trial || hufar_settings_set(trial, "stride", text) == HUFAR_OK ||
                       cli_usage_error("%s", hufar_settings_error(trial));
    hufar_settings_free(trial);
    *stride = strcmp(text, "auto") == 0 ? NULL : text;
    return valid;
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
        settings->embed_table = settings->needs_table = true;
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
    if (settings->embed_table && settings->needs_table && !settings->table && !settings->table_file)
        return cli_usage_error("--embed-table needs --table or --table-file");
    return true;
}

static bool export_number(cli_setting_fn *set, void *context, const char *name, int number)
{
    char text[16];
    snprintf(text, sizeof text, "%d", number);
    return set(context, name, text);
}

bool cli_codec_export(const struct cli_codec_settings *settings, cli_setting_fn *set, void *context)
{
    return (settings->level == 0 || export_number(set, context, "level", settings->level)) &&
           export_number(set, context, "threads", settings->threads) &&
           set(context, "stride", settings->stride) &&
           export_number(set, context, "huffman-only", settings->huffman_only) &&
           set(context, "table", settings->table) &&
           set(context, "table-file", settings->table_file) &&
           export_number(set, context, "embed-table", settings->embed_table) &&
           set(context, "catalog", settings->catalog);
}

static bool set_in_library(void *settings, const char *name, const char *value)
{
    return hufar_settings_set(settings, name, value) == HUFAR_OK ||
           cli_error("%s", hufar_settings_error(settings));
}

hufar_settings *cli_codec_to_library(const struct cli_codec_settings *settings)
{
    hufar_settings *result = hufar_settings_new();
    if (result ? cli_codec_export(settings, set_in_library, result) : cli_memory_error())
        return result;
    hufar_settings_free(result);
    return NULL;
}

bool cli_codec_open(struct cli_codec *codec, const struct cli_codec_settings *settings,
                    bool compressing)
{
    *codec = (struct cli_codec){.settings = cli_codec_to_library(settings)};
    if (!codec->settings)
        return false;
    if (hufar_settings_load(codec->settings, compressing, &codec->options) != HUFAR_OK)
        return cli_error("%s", hufar_settings_error(codec->settings));
    codec->catalog = hufar_catalog_new(settings->catalog);
    return codec->catalog || cli_memory_error();
}

void cli_codec_close(struct cli_codec *codec)
{
    hufar_settings_free(codec->settings);
    hufar_catalog_free(codec->catalog);
    *codec = (struct cli_codec){0};
}

void cli_codec_warn_table_unused(const struct cli_codec_settings *settings)
{
    const char *name = settings->table_file ? settings->table_file : settings->table;
    if (name && (settings->table_file || strcmp(name, "auto") != 0))
        cli_warning("table '%s' was not used, since it would not make the data smaller; "
                    "'huftab suggest' compares tables",
                    name);
}

static bool is_file(const char *path, const struct stat *file)
{
    struct stat status;
    return path && stat(path, &status) == 0 && cli_same_file(&status, file);
}

bool cli_protect_tables(const char *path, const hufar_catalog *catalog, const char *table_file)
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
