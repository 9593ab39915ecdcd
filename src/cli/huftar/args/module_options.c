#include "cli/huftar/args/module_options.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/arguments.h"
#include "cli/common/message.h"
#include "cli/common/program.h"

static bool take_text(struct command *command, const char **text, const char *value)
{
    *text = value ? command_copy_text(command, value) : NULL;
    return *text || !value;
}

static int number_or_zero(const char *value)
{
    uint64_t number = 0;
    return value && cli_parse_number(value, &number) ? (int)number : 0;
}

/* The inverse of cli_codec_to_library(). */
static bool take_settings(struct command *command, const hufar_settings *settings)
{
    struct cli_codec_settings *codec = &command->codec;
    const char *stride = hufar_settings_get(settings, "stride");

    codec->level = number_or_zero(hufar_settings_get(settings, "level"));
    codec->threads = number_or_zero(hufar_settings_get(settings, "threads"));
    codec->huffman_only = number_or_zero(hufar_settings_get(settings, "huffman-only")) != 0;
    codec->embed_table = number_or_zero(hufar_settings_get(settings, "embed-table")) != 0;
    return take_text(command, &codec->stride,
                     stride && strcmp(stride, "auto") == 0 ? NULL : stride) &&
           take_text(command, &codec->table, hufar_settings_get(settings, "table")) &&
           take_text(command, &codec->table_file, hufar_settings_get(settings, "table-file")) &&
           take_text(command, &codec->catalog, hufar_settings_get(settings, "catalog"));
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

static bool has_name(const char *option, const char *name)
{
    option += *option == '!';
    return strcspn(option, "=") == strlen(name) && strncmp(option, name, strlen(name)) == 0;
}

/* libarchive's modules know two of the filter's names. Without a module's prefix these are for all
 * that know them, as in bsdtar. Returns where such an option's value is kept, or NULL. */
static const char **shared_value(struct command *command, const char *option)
{
    if (has_name(option, "compression-level"))
        return &command->shared_level;
    return has_name(option, "threads") ? &command->shared_threads : NULL;
}

/* Returns an exit status. */
static int add_option(struct command *command, hufar_settings *settings, const char *option)
{
    const char **shared = shared_value(command, option);
    const hufar_status status = hufar_settings_parse(settings, option);

    if (status == HUFAR_OK) {
        const char *equals = strchr(option, '=');
        if (shared)
            *shared = equals ? equals + 1 : NULL;
        return CLI_EXIT_OK;
    }
    if (status == HUFAR_ERROR_MEMORY)
        return cli_exit_status(cli_memory_error());
    /* Another module may take a value that Huffman does not, such as zstd's level 19. */
    if (status == HUFAR_ERROR_FOREIGN || shared)
        return cli_exit_status(add_libarchive_option(command, option));
    cli_usage_error("--options: %s", hufar_settings_error(settings));
    return CLI_EXIT_USAGE;
}

int module_options_add(struct command *command, const char *list)
{
    /* The library holds one table, and would hide that two were given. */
    if (command->codec.table && command->codec.table_file && !cli_codec_check(&command->codec))
        return CLI_EXIT_USAGE;

    char *copy = command_copy_text(command, list);
    hufar_settings *settings = copy ? cli_codec_to_library(&command->codec) : NULL;
    if (!settings)
        return CLI_EXIT_FAILURE;

    int status = CLI_EXIT_OK;
    char *rest = NULL;
    for (const char *option = strtok_r(copy, ",", &rest); option && status == CLI_EXIT_OK;
         option = strtok_r(NULL, ",", &rest))
        status = add_option(command, settings, option);
    if (status == CLI_EXIT_OK)
        status = cli_exit_status(take_settings(command, settings));
    hufar_settings_free(settings);
    return status;
}

/* The prefix makes libarchive pass over settings for modules that are not in use. */
bool module_options_read_defaults(struct command *command)
{
    static const char prefix[] = "__ignore_wrong_module_name__,";
    const char *list =
        getenv(command->mode == MODE_CREATE ? "TAR_WRITER_OPTIONS" : "TAR_READER_OPTIONS");
    if (!list || *list == '\0')
        return true;
    const size_t size = sizeof prefix + strlen(list);
    command->default_options = command_allocate(command, size);
    if (command->default_options)
        snprintf(command->default_options, size, "%s%s", prefix, list);
    return command->default_options != NULL;
}

void module_options_share(const struct command *command, struct archive *archive)
{
    if (command->shared_level)
        archive_write_set_option(archive, NULL, "compression-level", command->shared_level);
    if (command->shared_threads)
        archive_write_set_option(archive, NULL, "threads", command->shared_threads);
    archive_clear_error(archive);
}

static bool set_in_builtin(void *reader, const char *name, const char *value)
{
    return archive_read_set_filter_option(reader, "huffman", name, value) == ARCHIVE_OK;
}

bool module_options_share_with_builtin(const struct command *command, struct archive *reader)
{
    enum { FILTER_HUFFMAN = 0x4855 }; /* not in a stock archive.h */
    return archive_read_support_filter_by_code(reader, FILTER_HUFFMAN) < ARCHIVE_WARN ||
           cli_codec_export(&command->codec, set_in_builtin, reader);
}

static bool set_in_filter(void *filter, const char *name, const char *value)
{
    return hufar_filter_set_option(filter, name, value) == ARCHIVE_OK ||
           cli_error("%s", hufar_filter_error_string(filter));
}

struct hufar_filter *module_options_new_filter(const struct cli_codec_settings *codec,
                                               bool compressing)
{
    struct cli_codec_settings wanted = *codec;
    if (!compressing)
        wanted.table = NULL; /* each stream says which table it needs */

    struct hufar_filter *filter = hufar_filter_new();
    if (filter ? cli_codec_export(&wanted, set_in_filter, filter) : cli_memory_error())
        return filter;
    hufar_filter_free(filter);
    return NULL;
}
