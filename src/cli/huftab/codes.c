#include "cli/huftab/codes.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "cli/huftab/symbol.h"

#define BAR_WIDTH 24
#define CODE_LENGTH_MAX 24
#define PHRASES_SHOWN 20
#define PHRASE_SIZE_SHOWN 255

struct byte_row {
    uint8_t byte;
    uint64_t count;
    char symbol[SYMBOL_TEXT_SIZE(1)];
    char code[CODE_LENGTH_MAX + 1];
};

static struct byte_row describe_byte(const hufar_table *table, uint8_t byte)
{
    struct byte_row row = {.byte = byte, .count = hufar_table_byte_count(table, byte)};
    uint32_t word = 0;
    const unsigned length = hufar_table_byte_code(table, byte, &word);
    for (unsigned i = 0; i < length; i++)
        row.code[i] = word >> (length - 1 - i) & 1 ? '1' : '0';
    symbol_to_text(row.symbol, &byte, 1);
    return row;
}

struct byte_figures measure_bytes(const hufar_table *table)
{
    struct byte_figures figures = {0};
    for (unsigned byte = 0; byte < 256; byte++)
        figures.seen += hufar_table_byte_count(table, (uint8_t)byte);
    for (unsigned byte = 0; byte < 256; byte++) {
        const uint64_t count = hufar_table_byte_count(table, (uint8_t)byte);
        if (count == 0)
            continue;
        uint32_t word = 0;
        const double share = (double)count / (double)figures.seen;
        figures.entropy += share * log2(1 / share);
        figures.code_bits += share * hufar_table_byte_code(table, (uint8_t)byte, &word);
    }
    return figures;
}

static int commonest_first(const void *first, const void *second)
{
    const struct byte_row *a = first;
    const struct byte_row *b = second;
    if (a->count != b->count)
        return a->count > b->count ? -1 : 1;
    return a->byte - b->byte;
}

/* `fraction` is the length, relative to the longest bar. */
static void print_bar(double fraction)
{
    for (int i = 0; i < BAR_WIDTH; i++)
        putchar(i < fraction * BAR_WIDTH ? '#' : ' ');
}

static void print_bytes(const hufar_table *table, bool all)
{
    struct byte_row rows[256];
    for (unsigned byte = 0; byte < 256; byte++)
        rows[byte] = describe_byte(table, (uint8_t)byte);
    qsort(rows, 256, sizeof rows[0], commonest_first);

    const double seen = (double)measure_bytes(table).seen;
    printf("\n%-4s  %12s  %7s  %*s  %s\n", "BYTE", "COUNT", "SHARE", BAR_WIDTH, "", "CODE");
    size_t shown = 0;
    for (; shown < 256 && (all || rows[shown].count > 0); shown++) {
        const struct byte_row *row = &rows[shown];
        printf("%-4s  %12" PRIu64 "  %6.2f%%  ", row->symbol, row->count,
               (double)row->count / seen * 100);
        print_bar((double)row->count / (double)rows[0].count);
        printf("  %s\n", row->code);
    }
    if (shown < 256)
        printf("... and codes for the %zu never seen; --all shows them\n", 256 - shown);
}

/* A phrase of n bits is about one symbol in 2^n, and that is what its bar shows. */
static void print_phrases(const hufar_table *table, bool all)
{
    const size_t count = hufar_table_phrase_count(table);
    const size_t shown = all || count < PHRASES_SHOWN ? count : PHRASES_SHOWN;
    unsigned shortest = 0;
    printf("\n%4s  %*s  %s\n", "BITS", BAR_WIDTH, "", "PHRASE");
    for (size_t i = 0; i < shown; i++) {
        size_t size = 0;
        unsigned length = 0;
        char text[SYMBOL_TEXT_SIZE(PHRASE_SIZE_SHOWN)];
        const void *phrase = hufar_table_phrase(table, i, &size, &length);
        if (i == 0)
            shortest = length;
        printf("%4u  ", length);
        print_bar(exp2((double)shortest - length));
        printf("  %s\n",
               symbol_to_text(text, phrase, size < PHRASE_SIZE_SHOWN ? size : PHRASE_SIZE_SHOWN));
    }
    if (shown < count)
        printf("... and %zu more; --all shows them\n", count - shown);
}

void print_codes(const hufar_table *table, bool all)
{
    print_bytes(table, all);
    if (hufar_table_phrase_count(table) > 0)
        print_phrases(table, all);
}

void json_codes(struct json *json, const hufar_table *table)
{
    json_begin_array(json, "symbols");
    for (unsigned byte = 0; byte < 256; byte++) {
        const struct byte_row row = describe_byte(table, (uint8_t)byte);
        json_begin_object(json, NULL);
        json_bytes(json, "symbol", &row.byte, 1);
        json_integer(json, "count", row.count);
        json_string(json, "code", row.code);
        json_end_object(json);
    }
    json_end_array(json);

    json_begin_array(json, "phrases");
    for (size_t i = 0; i < hufar_table_phrase_count(table); i++) {
        size_t size = 0;
        unsigned length = 0;
        const void *phrase = hufar_table_phrase(table, i, &size, &length);
        json_begin_object(json, NULL);
        json_bytes(json, "symbol", phrase, size);
        json_integer(json, "bits", length);
        json_end_object(json);
    }
    json_end_array(json);
}
