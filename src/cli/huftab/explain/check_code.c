#include "cli/huftab/explain/explain.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/arguments.h"
#include "cli/common/message.h"
#include "cli/common/program.h"
#include "cli/huftab/explain/list.h"
#include "cli/huftab/json.h"

static const char help[] = "Usage: huftab check-code [--json] LIST\n"
                           "Says whether a code is prefix-free, and if not, which words clash.\n"
                           "Exits with 0 if it is, and with 1 if it is not.\n"
                           "\n"
                           "Examples:\n"
                           "  huftab check-code a=00,b=01,c=0,d=1\n"
                           "  huftab check-code 0 10 110 111\n";

/* Takes the quotes off a word that was pasted from a program. */
static bool check_word(char *word)
{
    const size_t length = strlen(word);
    const bool quoted = length > 2 && strchr("'\"", word[0]) && word[length - 1] == word[0];
    const size_t bits = quoted ? length - 2 : length;
    if (strspn(word + quoted, "01") != bits)
        return cli_usage_error("'%s' is not a code word: write 0 and 1", word);
    memmove(word, word + quoted, bits);
    word[bits] = '\0';
    return true;
}

/* In this order, the words that begin with a given word come right after it. */
static int compare_words(const void *left, const void *right)
{
    const struct item *const a = left;
    const struct item *const b = right;
    const int order = strcmp(a->value, b->value);
    return order != 0 ? order : name_compare(&a->name, &b->name);
}

static bool clashes(const struct list *code, size_t first, size_t later)
{
    const char *const prefix = code->items[first].value;
    return later < code->count && strncmp(prefix, code->items[later].value, strlen(prefix)) == 0;
}

static bool is_prefix_free(const struct list *code)
{
    for (size_t i = 0; i < code->count; i++) {
        if (clashes(code, i, i + 1))
            return false;
    }
    return true;
}

static bool is_all(const char *bits, const char *bit)
{
    return bits[strspn(bits, bit)] == '\0';
}

/* Whether a prefix-free code leaves no branch unused: it runs from 0...0 to 1...1, and P01...1 is
 * always followed by P10...0. Unlike a sum in floating point, this is exact at any length. */
static bool is_complete(const struct list *code)
{
    for (size_t i = 0; i + 1 < code->count; i++) {
        const char *const word = code->items[i].value;
        const char *const next = code->items[i + 1].value;
        size_t fork = 0;
        while (word[fork] == next[fork])
            fork++;
        if (!is_all(word + fork + 1, "1") || !is_all(next + fork + 1, "0"))
            return false;
    }
    return is_all(code->items[0].value, "0") && is_all(code->items[code->count - 1].value, "1");
}

static double kraft_sum(const struct list *code)
{
    double sum = 0;
    for (size_t i = 0; i < code->count; i++)
        sum += exp2(-(double)strlen(code->items[i].value));
    return sum;
}

static void print_word(const struct list *code, const struct item *item)
{
    if (code->named)
        printf("%s=", item->name.label);
    fputs(item->value, stdout);
}

static void print_verdict(const struct list *code, bool prefix_free)
{
    if (prefix_free) {
        puts("The code is prefix-free: no word begins another.");
        if (is_complete(code))
            puts("It is complete: there is no room for another word (Kraft sum 1).");
        else
            printf("It leaves room for another word (Kraft sum %.6g).\n", kraft_sum(code));
        return;
    }
    puts("The code is not prefix-free:");
    for (size_t i = 0; i < code->count; i++) {
        for (size_t j = i + 1; clashes(code, i, j); j++) {
            fputs("  ", stdout);
            print_word(code, &code->items[i]);
            fputs(clashes(code, j, i) ? " is the same word as " : " is a prefix of ", stdout);
            print_word(code, &code->items[j]);
            putchar('\n');
        }
    }
}

static void write_word(struct json *json, const char *key, const struct item *item)
{
    json_begin_object(json, key);
    json_bytes(json, "symbol", item->name.bytes, item->name.size);
    json_string(json, "code", item->value);
    json_end_object(json);
}

static void write_verdict(const struct list *code, bool prefix_free)
{
    struct json json = {.out = stdout};
    json_begin_object(&json, NULL);
    json_bool(&json, "prefix_free", prefix_free);
    json_bool(&json, "complete", prefix_free && is_complete(code));
    json_real(&json, "kraft_sum", kraft_sum(code));
    json_begin_array(&json, "clashes");
    for (size_t i = 0; i < code->count; i++) {
        for (size_t j = i + 1; clashes(code, i, j); j++) {
            json_begin_object(&json, NULL);
            write_word(&json, "prefix", &code->items[i]);
            write_word(&json, "word", &code->items[j]);
            json_end_object(&json);
        }
    }
    json_end_array(&json);
    json_end_object(&json);
}

static int check_code(struct list *code, bool as_json)
{
    for (size_t i = 0; i < code->count; i++) {
        if (!check_word(code->items[i].value))
            return CLI_EXIT_USAGE;
    }
    qsort(code->items, code->count, sizeof *code->items, compare_words);
    const bool prefix_free = is_prefix_free(code);
    if (as_json)
        write_verdict(code, prefix_free);
    else
        print_verdict(code, prefix_free);
    return cli_exit_status(prefix_free);
}

int huftab_check_code(int argc, char **argv)
{
    enum { JSON = 256 };
    static const struct option words[] = {
        {"json", no_argument, NULL, JSON}, {"help", no_argument, NULL, 'h'}, {0}};
    bool as_json = false;
    optind = 0;
    for (int option; (option = cli_next_option(argc, argv, ":h", words)) != -1; as_json = true) {
        if (option == 'h')
            fputs(help, stdout);
        if (option != JSON)
            return option == 'h' ? CLI_EXIT_OK : CLI_EXIT_USAGE;
    }
    if (optind == argc) {
        cli_usage_error("check-code needs a code, such as a=0,b=10,c=11");
        return CLI_EXIT_USAGE;
    }
    struct list code;
    int status = list_parse(&code, NULL, argv + optind);
    if (status == CLI_EXIT_OK)
        status = check_code(&code, as_json);
    list_free(&code);
    return status;
}
