#include "cli/common/arguments.h"

#include <inttypes.h>
#include <string.h>

#include "cli/common/message.h"

static void refuse_word(const char *word, bool lacks_value)
{
    const int length = (int)strcspn(word, "=");
    if (lacks_value)
        cli_usage_error("option %s needs a value", word);
    else if (optopt != 0)
        cli_usage_error("option %.*s takes no value", length, word);
    else
        cli_usage_error("option %.*s is not supported", length, word);
}

int cli_next_option(int argc, char *const argv[], const char *letters, const struct option *words)
{
    const int index_before = optind;
    const int option = getopt_long(argc, argv, letters, words, NULL);
    if (option != '?' && option != ':')
        return option;

    /* Inside a bundle of letters optind stands still, and the word before it is not at fault.
     * After a letter that lacks its value, musl has stepped over the NULL that ends argv. */
    const char *word = optind > index_before ? argv[optind - 1] : NULL;
    if (word && strncmp(word, "--", 2) == 0)
        refuse_word(word, option == ':');
    else
        cli_usage_error("option -%c %s", optopt,
                        option == ':' ? "needs a value" : "is not supported");
    return '?';
}

bool cli_parse_number(const char *text, uint64_t *value)
{
    *value = 0;
    do {
        const unsigned digit = (unsigned)(*text - '0');
        if (digit > 9 || *value > (UINT64_MAX - digit) / 10)
            return false;
        *value = *value * 10 + digit;
    } while (*++text != '\0');
    return true;
}

bool cli_option_number(const char *option, const char *text, uint64_t least, uint64_t most,
                       uint64_t *value)
{
    if (cli_parse_number(text, value) && *value >= least && *value <= most)
        return true;
    return cli_usage_error("%s takes a number from %" PRIu64 " to %" PRIu64 ", not '%s'", option,
                           least, most, text);
}
