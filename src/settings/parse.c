/* The names of the settings, the values that each takes, and the syntax of a list. */
#include "base/util.h"
#include "settings/settings.h"

#include <stdlib.h>
#include <string.h>

#define REFUSED (-1)

/* Each of these takes text that is not empty, and returns its meaning or REFUSED. */

static int parse_number(const char *text, int lowest, int highest)
{
    if (text[strspn(text, "0123456789")] != '\0')
        return REFUSED;
    const long number = strtol(text, NULL, 10);
    return number >= lowest && number <= highest ? (int)number : REFUSED;
}

static int parse_level(const char *text)
{
    return parse_number(text, HUFAR_LEVEL_FASTEST, HUFAR_LEVEL_BEST);
}

static int parse_threads(const char *text)
{
    return parse_number(text, 0, HUFAR_THREADS_MAX);
}

static int parse_switch(const char *text)
{
    return parse_number(text, 0, 1);
}

static int parse_stride(const char *text)
{
    if (strcmp(text, "auto") == 0)
        return HUFAR_STRIDE_AUTO;
    if (strcmp(text, "off") == 0)
        return HUFAR_STRIDE_OFF;
    return strchr("248", text[0]) && text[1] == '\0' ? text[0] - '0' : REFUSED;
}

static const struct rule {
    const char *name;
    enum hfr_setting setting;
    int (*parse)(const char *text); /* NULL if any text will do */
    const char *expected;
} rules[] = {
    {"level", HFR_SETTING_LEVEL, parse_level, "a number from 1 to 9"},
    {"compression-level", HFR_SETTING_LEVEL, parse_level, "a number from 1 to 9"},
    {"threads", HFR_SETTING_THREADS, parse_threads, "a number from 0 to 64"},
    {"stride", HFR_SETTING_STRIDE, parse_stride, "auto, off, 2, 4 or 8"},
    {"huffman-only", HFR_SETTING_HUFFMAN_ONLY, parse_switch, "1 or 0"},
    {"table", HFR_SETTING_TABLE, NULL, "a name, an identity or auto"},
    {"table-file", HFR_SETTING_TABLE_FILE, NULL, "a path of 1 to 4095 bytes"},
    {"embed-table", HFR_SETTING_EMBED_TABLE, parse_switch, "1 or 0"},
    {"catalog", HFR_SETTING_CATALOG, NULL, "a path of 1 to 4095 bytes"},
};

static size_t module_prefix_length(const char *name)
{
    static const char *const prefixes[] = {"huffman:", "hufar:"};
    for (size_t i = 0; i < HFR_COUNT_OF(prefixes); i++)
        if (strncmp(name, prefixes[i], strlen(prefixes[i])) == 0)
            return strlen(prefixes[i]);
    return 0;
}

static const struct rule *find_rule(const char *bare_name)
{
    for (size_t i = 0; i < HFR_COUNT_OF(rules); i++)
        if (strcmp(bare_name, rules[i].name) == 0)
            return &rules[i];
    return NULL;
}

/* One change to the settings, as the caller wrote it. */
struct change {
    const char *name;
    const struct rule *rule; /* NULL if the name is unknown */
    const char *value;       /* NULL restores the default */
};

static struct change change_of(const char *name, const char *value)
{
    return (struct change){name, find_rule(name + module_prefix_length(name)), value};
}

/* Cuts up one item of a list. libarchive writes a negation as "module:!name". */
static struct change change_of_item(char *item)
{
    const size_t prefix_length = module_prefix_length(item);
    if (item[0] == '!')
        return change_of(item + 1, NULL);
    if (item[prefix_length] == '!')
        return (struct change){item, find_rule(item + prefix_length + 1), NULL};

    char *equals = strchr(item, '=');
    if (equals)
        *equals = '\0';
    struct change change = change_of(item, equals ? equals + 1 : "");
    if (!equals && change.rule && change.rule->parse == parse_switch)
        change.value = "1";
    return change;
}

static void check_change(const struct change *change, struct hfr_error *error)
{
    const struct rule *rule = change->rule;
    const char *value = change->value;
    if (!rule)
        hfr_fail(error,
                 module_prefix_length(change->name) > 0 ? HUFAR_ERROR_ARGUMENT
                                                        : HUFAR_ERROR_FOREIGN,
                 "unknown option '%.100s': the options are level, threads, stride, huffman-only, "
                 "table, table-file, embed-table and catalog",
                 change->name);
    else if (value && *value == '\0')
        hfr_fail(error, HUFAR_ERROR_ARGUMENT, "option '%s' needs a value: %s", change->name,
                 rule->expected);
    else if (value &&
             (strlen(value) >= HFR_SETTING_SIZE || (rule->parse && rule->parse(value) == REFUSED)))
        hfr_fail(error, HUFAR_ERROR_ARGUMENT, "option '%s' takes %s, not '%.100s'", change->name,
                 rule->expected, value);
}

static void apply_change(hufar_settings *settings, const struct change *change)
{
    const struct rule *rule = change->rule;
    const char *text = change->value ? change->value : "";
    struct hfr_setting_value *value = &settings->values[rule->setting];

    /* The text may be one that hufar_settings_get() returned. */
    memmove(value->text, text, strlen(text) + 1);
    value->number = change->value && rule->parse ? rule->parse(value->text) : 0;
    settings->changed = true;

    /* There is one table, so the later of these two holds. */
    if (change->value && rule->setting == HFR_SETTING_TABLE)
        settings->values[HFR_SETTING_TABLE_FILE].text[0] = '\0';
    if (change->value && rule->setting == HFR_SETTING_TABLE_FILE)
        settings->values[HFR_SETTING_TABLE].text[0] = '\0';
}

/* Makes all the changes, or none. */
static hufar_status apply_changes(hufar_settings *settings, const struct change *changes,
                                  size_t count)
{
    for (size_t i = 0; i < count; i++)
        check_change(&changes[i], &settings->error);
    for (size_t i = 0; i < count && settings->error.status == HUFAR_OK; i++)
        apply_change(settings, &changes[i]);
    return settings->error.status;
}

hufar_status hufar_settings_set(hufar_settings *settings, const char *name, const char *value)
{
    const struct change change = change_of(name, value);
    hfr_error_clear(&settings->error);
    return apply_changes(settings, &change, 1);
}

hufar_status hufar_settings_parse(hufar_settings *settings, const char *list)
{
    /* Every item but the last takes at least a character and a comma. */
    struct change *changes = calloc(strlen(list) / 2 + 1, sizeof *changes);
    char *copy = strdup(list);

    hfr_error_clear(&settings->error);
    if (changes && copy) {
        size_t count = 0;
        char *rest = NULL;
        for (char *item = strtok_r(copy, ",", &rest); item; item = strtok_r(NULL, ",", &rest))
            changes[count++] = change_of_item(item);
        apply_changes(settings, changes, count);
    } else {
        hfr_fail_memory(&settings->error);
    }
    free(copy);
    free(changes);
    return settings->error.status;
}

const char *hufar_settings_get(const hufar_settings *settings, const char *name)
{
    const struct rule *rule = change_of(name, NULL).rule;
    return rule ? hfr_setting_text(settings, rule->setting) : NULL;
}
