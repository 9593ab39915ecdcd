#include "cli/huftab/explain/alphabet.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/message.h"
#include "cli/common/program.h"
#include "cli/common/utf8.h"
#include "cli/huftab/explain/fraction.h"

static bool reserve(struct alphabet *alphabet, size_t capacity)
{
    alphabet->unit = 1;
    alphabet->names = calloc(capacity, sizeof *alphabet->names);
    alphabet->counts = calloc(capacity, sizeof *alphabet->counts);
    if (alphabet->names && alphabet->counts)
        return true;
    cli_memory_error();
    return false;
}

static bool add(struct alphabet *alphabet, const char *bytes, size_t size, uint64_t count)
{
    if (!name_init(&alphabet->names[alphabet->size], bytes, size))
        return false;
    alphabet->counts[alphabet->size++] = count;
    alphabet->total += count;
    alphabet->has_words |= cli_utf8_step(bytes, size) < size;
    return true;
}

struct character {
    char bytes[CLI_UTF8_MAX + 1];
};

static int compare_characters(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(struct character));
}

bool alphabet_from_text(struct alphabet *alphabet, const char *text)
{
    const size_t size = strlen(text);
    if (size == 0)
        return cli_error("the text is empty: there is nothing to count");
    struct character *const characters = calloc(size, sizeof *characters);
    if (!characters)
        return cli_memory_error();
    size_t count = 0;
    for (size_t at = 0, length; at < size; at += length) {
        length = cli_utf8_step(text + at, size - at);
        memcpy(characters[count++].bytes, text + at, length);
    }
    qsort(characters, count, sizeof *characters, compare_characters);

    bool ok = reserve(alphabet, size);
    for (size_t first = 0, end = 0; ok && first < count; first = end) {
        while (end < count && compare_characters(&characters[first], &characters[end]) == 0)
            end++;
        ok = add(alphabet, characters[first].bytes, strlen(characters[first].bytes), end - first);
    }
    free(characters);
    amount_add(&alphabet->plain_bits, size, 8);
    return ok;
}

bool alphabet_from_bytes(struct alphabet *alphabet, const uint64_t counts[256], const char *source)
{
    if (!reserve(alphabet, 256))
        return false;
    for (int byte = 0; byte < 256; byte++) {
        if (counts[byte] > 0 && !add(alphabet, &(char){(char)byte}, 1, counts[byte]))
            return false;
    }
    amount_add(&alphabet->plain_bits, alphabet->total, 8);
    return alphabet->size > 0 || cli_error("%s is empty: there is nothing to count", source);
}

static bool refuse_range(void)
{
    return cli_usage_error("the counts are too large, or have too many decimals, to be added "
                           "exactly in 64 bits");
}

/* The least unit that makes every value a whole count. */
static bool find_unit(uint64_t *unit, const struct list *list)
{
    for (const struct item *item = list->items; item < list->items + list->count; item++) {
        const char *const value = item->value;
        /* "0,4 0,6", "1,050" and "1 000" must not pass for twice as many numbers. */
        if (!list->named && ((list->has_bare_comma && list->has_other_separator) ||
                             (value[0] == '0' && isdigit((uint8_t)value[1]))))
            return cli_usage_error("a comma or space may be part of a number here: write 0.4 and "
                                   "1000, with one kind of separator between them");
        struct fraction fraction;
        const char *const fault = fraction_parse(&fraction, value);
        if (fault)
            return cli_usage_error("the count '%s' %s", value, fault);
        if (!fraction_widen(unit, fraction.denominator))
            return refuse_range();
    }
    return true;
}

static bool scale(const struct alphabet *alphabet, const char *value, uint64_t *count)
{
    struct fraction fraction;
    fraction_parse(&fraction, value);
    const uint64_t factor = alphabet->unit / fraction.denominator;
    return (!__builtin_mul_overflow(fraction.numerator, factor, count) &&
            *count <= UINT64_MAX - alphabet->total) ||
           refuse_range();
}

int alphabet_from_list(struct alphabet *alphabet, const struct list *list)
{
    if (!reserve(alphabet, list->count))
        return CLI_EXIT_FAILURE;
    if (!find_unit(&alphabet->unit, list))
        return CLI_EXIT_USAGE;
    for (const struct item *item = list->items; item < list->items + list->count; item++) {
        uint64_t count;
        if (!scale(alphabet, item->value, &count))
            return CLI_EXIT_USAGE;
        if (count == 0)
            alphabet->left_out++;
        else if (!add(alphabet, item->name.bytes, item->name.size, count))
            return CLI_EXIT_FAILURE;
    }
    amount_add(&alphabet->plain_bits, alphabet->total, 8);
    if (alphabet->size > 0)
        return CLI_EXIT_OK;
    cli_usage_error("every count is 0");
    return CLI_EXIT_USAGE;
}

void alphabet_free(struct alphabet *alphabet)
{
    for (size_t i = 0; i < alphabet->size; i++)
        name_free(&alphabet->names[i]);
    free(alphabet->names);
    free(alphabet->counts);
}

struct amount_text alphabet_format(const struct alphabet *alphabet, uint64_t count)
{
    return amount_format(amount_of(count), alphabet->unit, 6);
}
