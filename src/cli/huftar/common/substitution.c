#include "cli/huftar/common/substitution.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/message.h"
#include "cli/common/program.h"
#include "cli/common/text.h"

enum { MATCHES_MAX = 10 }; /* the whole match, and \1 to \9 */

/* ---- Parsing ---- */

static bool parse_flag(struct substitution *rule, char flag)
{
    /* clang-format off */
    switch (flag) {
    case 'g':
    case 'G': rule->repeats = true; return true;
    case 'p':
    case 'P': rule->prints = true; return true;
    case 'h': rule->kinds |= NAME_HARD_LINK_TARGET; return true;
    case 'r': rule->kinds |= NAME_OF_MEMBER; return true;
    case 's': rule->kinds |= NAME_SYMLINK_TARGET; return true;
    case 'H': rule->kinds &= ~(unsigned)NAME_HARD_LINK_TARGET; return true;
    case 'R': rule->kinds &= ~(unsigned)NAME_OF_MEMBER; return true;
    case 'S': rule->kinds &= ~(unsigned)NAME_SYMLINK_TARGET; return true;
    default: return false;
    }
    /* clang-format on */
}

/* Cuts `copy` of the `text` into its parts. As in bsdtar, a delimiter cannot be escaped. */
static bool parse_rule(struct substitution *rule, const char *text, char *copy)
{
    char *middle = *copy ? strchr(copy + 1, *copy) : NULL;
    char *end = middle ? strchr(middle + 1, *copy) : NULL;
    if (!end)
        return cli_usage_error("-s takes /old/new/, not '%s'", text);
    *middle = *end = '\0';

    rule->replacement = middle + 1;
    rule->kinds = NAME_OF_MEMBER | NAME_HARD_LINK_TARGET | NAME_SYMLINK_TARGET;
    for (const char *flag = end + 1; *flag; flag++)
        if (!parse_flag(rule, *flag))
            return cli_usage_error("-s '%s': the flags are ghHprRsS, not '%s'", text, end + 1);

    const int error = regcomp(&rule->pattern, copy + 1, 0);
    if (error == 0)
        return true;
    char cause[128];
    regerror(error, &rule->pattern, cause, sizeof cause);
    return cli_usage_error("-s '%s': %s", text, cause);
}

int substitution_add(struct command *command, const char *text)
{
    struct substitution *rule = command_allocate(command, sizeof *rule);
    char *copy = rule ? command_copy_text(command, text) : NULL;
    if (!copy)
        return CLI_EXIT_FAILURE;
    if (!parse_rule(rule, text, copy))
        return CLI_EXIT_USAGE;

    struct substitution **last = &command->substitutions;
    while (*last)
        last = &(*last)->next;
    *last = rule;
    return CLI_EXIT_OK;
}

/* ---- Applying ---- */

static void put_match(FILE *out, const char *name, regmatch_t match)
{
    if (match.rm_so >= 0)
        fwrite(name + match.rm_so, 1, (size_t)(match.rm_eo - match.rm_so), out);
}

static void put_replacement(FILE *out, const char *replacement, const char *name,
                            const regmatch_t matches[MATCHES_MAX])
{
    for (const char *next = replacement; *next; next++) {
        if (*next == '~')
            put_match(out, name, matches[0]);
        else if (*next == '\\' && next[1] >= '1' && next[1] <= '9')
            put_match(out, name, matches[*++next - '0']);
        else if (*next == '\\' && (next[1] == '~' || next[1] == '\\'))
            fputc(*++next, out);
        else
            fputc(*next, out);
    }
}

/* Writes the name up to the end of the rule's last match, and moves *rest there. Returns 0 if the
 * rule matched, or else the result of regexec(). */
static int apply_rule(const struct substitution *rule, const char **rest, FILE *out)
{
    regmatch_t matches[MATCHES_MAX];
    const int first = regexec(&rule->pattern, *rest, MATCHES_MAX, matches, 0);
    int status = first;
    while (status == 0) {
        fwrite(*rest, 1, (size_t)matches[0].rm_so, out);
        put_replacement(out, rule->replacement, *rest, matches);
        *rest += matches[0].rm_eo;
        /* After a match that uses up nothing, the same one would be found for ever. */
        if (!rule->repeats || matches[0].rm_eo == 0 || **rest == '\0')
            break;
        status = regexec(&rule->pattern, *rest, MATCHES_MAX, matches, 0);
    }
    return status == REG_NOMATCH ? first : status;
}

static void print_change(const char *name, const char *new_name)
{
    cli_progress_clear();
    cli_print_escaped(stderr, name);
    fputs(" >> ", stderr);
    cli_print_escaped(stderr, new_name);
    fputc('\n', stderr);
}

/* As in bsdtar, each rule sees only what follows the matches of the rules before it. */
bool substitution_apply(const struct command *command, const char *name, enum name_kind kind,
                        bool may_print, char **result)
{
    *result = NULL;
    if (!command->substitutions)
        return true;
    char *text = NULL;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        return cli_memory_error();

    const char *rest = name;
    bool ok = true;
    bool matched = false;
    bool prints = false;
    for (const struct substitution *rule = command->substitutions; rule; rule = rule->next) {
        const int status = rule->kinds & kind ? apply_rule(rule, &rest, out) : REG_NOMATCH;
        ok &= status == 0 || status == REG_NOMATCH;
        matched |= status == 0;
        prints |= status == 0 && rule->prints;
    }
    ok = fputs(rest, out) != EOF && !ferror(out) && ok;
    ok = fclose(out) == 0 && text && ok;

    if (ok && prints && may_print)
        print_change(name, text);
    if (ok && matched)
        *result = text;
    else
        free(text);
    return ok || cli_memory_error();
}
