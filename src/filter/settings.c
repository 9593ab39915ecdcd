#include "filter/settings.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_THREADS 1
#define MODULE_PREFIX "hufar:"

void hfr_settings_init(struct hfr_settings *settings)
{
    *settings = (struct hfr_settings){
        .level = HUFAR_LEVEL_DEFAULT, .threads = DEFAULT_THREADS, .stride = HUFAR_STRIDE_AUTO};
}

static bool parse_number(int *number, const char *text, int lowest, int highest)
{
    if (text[strspn(text, "0123456789")] != '\0')
        return false;
    const long value = strtol(text, NULL, 10);
    if (value < lowest || value > highest)
        return false;
    *number = (int)value;
    return true;
}

static bool copy_text(char setting[HFR_SETTING_SIZE], const char *text)
{
    const size_t size = strlen(text) + 1;
    if (size > HFR_SETTING_SIZE)
        return false;
    memcpy(setting, text, size);
    return true;
}

/* Each setter takes a value that is not empty, or NULL for the default. */

static bool set_level(struct hfr_settings *settings, const char *value)
{
    if (value)
        return parse_number(&settings->level, value, HUFAR_LEVEL_FASTEST, HUFAR_LEVEL_BEST);
    settings->level = HUFAR_LEVEL_DEFAULT;
    return true;
}

static bool set_threads(struct hfr_settings *settings, const char *value)
{
    if (value)
        return parse_number(&settings->threads, value, 0, HUFAR_THREADS_MAX);
    settings->threads = DEFAULT_THREADS;
    return true;
}

static bool set_stride(struct hfr_settings *settings, const char *value)
{
    if (!value || strcmp(value, "auto") == 0)
        settings->stride = HUFAR_STRIDE_AUTO;
    else if (strcmp(value, "off") == 0)
        settings->stride = HUFAR_STRIDE_OFF;
    else if (strchr("248", value[0]) && value[1] == '\0')
        settings->stride = value[0] - '0';
    else
        return false;
    return true;
}

static bool set_catalog(struct hfr_settings *settings, const char *value)
{
    return copy_text(settings->catalog, value ? value : "");
}

/* `table` and `table-file` replace each other, but each resets only itself. */
static bool choose_table(struct hfr_settings *settings, enum hfr_table_choice choice,
                         const char *value)
{
    if (!value) {
        if ((settings->table_choice == HFR_CHOICE_FILE) == (choice == HFR_CHOICE_FILE))
            settings->table_choice = HFR_CHOICE_NONE;
        return true;
    }
    if (!copy_text(settings->table, value))
        return false;
    settings->table_choice = choice;
    return true;
}

static bool set_table(struct hfr_settings *settings, const char *value)
{
    const bool is_auto = value && strcmp(value, "auto") == 0;
    return choose_table(settings, is_auto ? HFR_CHOICE_AUTO : HFR_CHOICE_CATALOG, value);
}

static bool set_table_file(struct hfr_settings *settings, const char *value)
{
    return choose_table(settings, HFR_CHOICE_FILE, value);
}

static bool set_flag(bool *flag, const char *value)
{
    int number = 0;
    if (value && !parse_number(&number, value, 0, 1))
        return false;
    *flag = number;
    return true;
}

static bool set_embed_table(struct hfr_settings *settings, const char *value)
{
    return set_flag(&settings->embed_table, value);
}

static bool set_huffman_only(struct hfr_settings *settings, const char *value)
{
    return set_flag(&settings->huffman_only, value);
}

static const struct option {
    const char *name;
    bool (*set)(struct hfr_settings *settings, const char *value);
    const char *expected;
    const char *implied; /* what the name alone stands for in a list */
} options[] = {
    {"level", set_level, "a number from 1 to 9", ""},
    {"threads", set_threads, "a number from 0 to 64", ""},
    {"stride", set_stride, "auto, off, 2, 4 or 8", ""},
    {"catalog", set_catalog, "a path of 1 to 4095 bytes", ""},
    {"table", set_table, "a name, an identity or auto", ""},
    {"table-file", set_table_file, "a path of 1 to 4095 bytes", ""},
    {"embed-table", set_embed_table, "1 or 0", "1"},
    {"huffman-only", set_huffman_only, "1 or 0", "1"},
};

static const struct option *find_option(const char *name, struct hfr_failure *failure)
{
    const bool has_prefix = strncmp(name, MODULE_PREFIX, strlen(MODULE_PREFIX)) == 0;
    const char *bare_name = has_prefix ? name + strlen(MODULE_PREFIX) : name;
    for (size_t i = 0; i < sizeof options / sizeof options[0]; i++)
        if (strcmp(bare_name, options[i].name) == 0)
            return &options[i];
    hfr_failure_set(failure, EINVAL,
                    "unknown option '%.100s': the options are level, threads, stride, catalog, "
                    "table, table-file, embed-table and huffman-only",
                    name);
    return NULL;
}

static bool apply(struct hfr_settings *settings, const struct option *option, const char *value,
                  struct hfr_failure *failure)
{
    if (value && *value == '\0') {
        hfr_failure_set(failure, EINVAL, "option '%s' needs a value: %s", option->name,
                        option->expected);
        return false;
    }
    if (!option->set(settings, value)) {
        hfr_failure_set(failure, EINVAL, "option '%s' takes %s, not '%.100s'", option->name,
                        option->expected, value);
        return false;
    }
    return true;
}

bool hfr_settings_set(struct hfr_settings *settings, const char *name, const char *value,
                      struct hfr_failure *failure)
{
    const struct option *option = find_option(name, failure);
    return option && apply(settings, option, value, failure);
}

/* One of NAME=VALUE, NAME and !NAME, with or without the module's prefix. */
static bool parse_item(struct hfr_settings *settings, char *item, struct hfr_failure *failure)
{
    if (strncmp(item, MODULE_PREFIX "!", strlen(MODULE_PREFIX "!")) == 0)
        item += strlen(MODULE_PREFIX);
    if (*item == '!')
        return hfr_settings_set(settings, item + 1, NULL, failure);

    char *value = item;
    const struct option *option = find_option(strsep(&value, "="), failure);
    return option && apply(settings, option, value ? value : option->implied, failure);
}

bool hfr_settings_parse(struct hfr_settings *settings, const char *list,
                        struct hfr_failure *failure)
{
    char *copy = strdup(list);
    if (!copy) {
        hfr_failure_out_of_memory(failure);
        return false;
    }

    struct hfr_settings changed = *settings;
    bool ok = true;
    for (char *rest = copy; ok && rest;) {
        char *item = strsep(&rest, ",");
        ok = *item == '\0' || parse_item(&changed, item, failure);
    }
    free(copy);
    if (ok)
        *settings = changed;
    return ok;
}
