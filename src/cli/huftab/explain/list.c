#include "cli/huftab/explain/list.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/message.h"
#include "cli/common/program.h"
#include "cli/huftab/symbol.h"

#define BLANKS " \t\r\n"
#define SEPARATORS ",;" BLANKS
#define SIGNS "=:"

struct span {
    char *text;
    size_t length;
};

static bool is_in(char character, const char *set)
{
    return character != '\0' && strchr(set, character);
}

static char *skip_blanks(char *text)
{
    return text + strspn(text, BLANKS);
}

/* The arguments as one string, with plain spaces for the no-break ones of pasted text. */
static char *join(const char *first, char *const *rest)
{
    size_t size = strlen(first) + 1;
    for (char *const *word = rest; *word; word++)
        size += strlen(*word) + 1;
    char *const text = malloc(size);
    if (!text)
        return NULL;
    char *end = stpcpy(text, first);
    for (; *rest; rest++)
        end = stpcpy(stpcpy(end, end > text ? " " : ""), *rest);
    for (char *space = text; (space = strstr(space, "\xc2\xa0")) != NULL; space += 2)
        memset(space, ' ', 2);
    return text;
}

/* Passes over a byte-order mark, and the brackets of a list pasted from a program. */
static char *unwrap(char *text)
{
    if (strncmp(text, "\xef\xbb\xbf", 3) == 0)
        text += 3;
    char *const first = skip_blanks(text);
    char *last = first + strlen(first);
    while (last > first && is_in(*--last, BLANKS))
        continue;
    if (!is_in(*first, "([{") || !is_in(*last, ")]}") || first[1] == '=')
        return text;
    *last = '\0';
    return first + 1;
}

/* A separator just before its '=' is a name, as in ",=3". */
static char *skip_separators(char *text)
{
    while (is_in(text[0], SEPARATORS) && (text[1] != '=' || text[2] == '='))
        text++;
    return text;
}

/* Returns where the value begins. name->text stays NULL if there is no name. */
static char *read_name(struct span *name, char *text)
{
    char *const quote = is_in(text[0], "'\"") && text[1] != '\0' ? strchr(text + 2, text[0]) : NULL;
    const bool quoted = quote && is_in(*skip_blanks(quote + 1), SIGNS) &&
                        !(text[1] == '=' && is_in(quote[-1], SEPARATORS));
    char *const end = quoted ? quote + 1 : text + 1 + strcspn(text + 1, SIGNS SEPARATORS);
    char *const sign = skip_blanks(end);
    /* In "1 ==2" the first '=' is the next name. */
    if (!is_in(*sign, SIGNS) || (sign > end && sign[1] == '='))
        return text;
    *name = (struct span){text, (size_t)(end - text)};
    if (quoted) /* the quotes that symbol_from_text() knows */
        *text = *quote = '\'';
    return skip_blanks(sign + 1);
}

static bool name_item(struct item *item, struct span typed, size_t index)
{
    if (typed.text) {
        const size_t size = symbol_from_text(typed.text, typed.text, typed.length);
        return name_init(&item->name, typed.text, size);
    }
    /* a to z, then a2 to z2, and so on. */
    char text[24];
    snprintf(text, sizeof text, "%c%zu", (int)('a' + index % 26), index / 26 + 1);
    return name_init(&item->name, text, index < 26 ? 1 : strlen(text));
}

static bool check_item(const struct list *list, bool named)
{
    const struct item *const item = &list->items[list->count - 1];
    if (named != list->named)
        return cli_usage_error("'%s' has no name, but others have: write NAME=VALUE,NAME=VALUE "
                               "with decimal points, and quotes around a name with a space",
                               named ? list->items[0].value : item->value);
    if (item->value[0] == '\0')
        return cli_usage_error("the symbol %s has no value", item->name.label);
    for (const struct item *other = list->items; named && other < item; other++) {
        if (name_compare(&other->name, &item->name) == 0)
            return cli_usage_error("the symbol %s is given twice", item->name.label);
    }
    return true;
}

static void note_separator(struct list *list, const char *separator)
{
    if (separator[strspn(separator, SEPARATORS)] == '\0')
        return;
    if (separator[0] == ',' && !is_in(separator[1], BLANKS))
        list->has_bare_comma = true;
    else
        list->has_other_separator = true;
}

static int read_items(struct list *list, char *text)
{
    while (*(text = skip_separators(text)) != '\0') {
        struct span name = {0};
        text = read_name(&name, text);
        const size_t length = strcspn(text, SEPARATORS);
        struct item *const item = &list->items[list->count++];
        item->value = strndup(text, length);
        if (!item->value)
            cli_memory_error();
        if (!item->value || !name_item(item, name, list->count - 1))
            return CLI_EXIT_FAILURE;
        if (list->count == 1)
            list->named = name.text != NULL;
        if (!check_item(list, name.text != NULL))
            return CLI_EXIT_USAGE;
        text += length;
        note_separator(list, text);
        text += *text != '\0';
    }
    if (list->count > 0)
        return CLI_EXIT_OK;
    cli_usage_error("the list is empty");
    return CLI_EXIT_USAGE;
}

int list_parse(struct list *list, const char *first, char *const *rest)
{
    char *const text = join(first ? first : "", rest);
    *list = (struct list){.items = text ? calloc(strlen(text) / 2 + 1, sizeof *list->items) : NULL};
    int status = CLI_EXIT_FAILURE;
    if (list->items)
        status = read_items(list, unwrap(text));
    else
        cli_memory_error();
    free(text);
    return status;
}

void list_free(struct list *list)
{
    for (size_t i = 0; i < list->count; i++) {
        name_free(&list->items[i].name);
        free(list->items[i].value);
    }
    free(list->items);
}
