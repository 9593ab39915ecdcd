/* Reading has two phases. The first skips titles and finds the columns, from a header or from the
 * first row that looks like a count. The second reads one count a row. A row that could be read in
 * two ways is an error, since a misread count would silently give a worse table. */
#include "cli/huftab/counts_file.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/huftab/count_cell.h"
#include "cli/huftab/csv.h"
#include "cli/huftab/symbol.h"

#define DIGITS "0123456789"
#define NOT_A_BYTE (-1)

struct parser {
    struct csv csv;
    struct csv_row row;
    bool columns_known; /* from the header or the first counts; only titles come before */
    size_t symbol_column, count_column, width;
    bool headed_byte; /* the header calls the symbols "byte" */
    bool numbered;    /* they are byte values in decimal */
    uint64_t *counts;
    uint64_t total;
    size_t line_of[256];
    char *error;
    char shown[SYMBOL_TEXT_SIZE(CSV_CELL_SIZE)];
};

__attribute__((format(printf, 2, 3))) static bool fail(struct parser *parser, const char *format,
                                                       ...)
{
    const int at = sprintf(parser->error, "line %zu: ", parser->row.line);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(parser->error + at, (size_t)(COUNTS_FILE_ERROR_SIZE - at), format, arguments);
    va_end(arguments);
    return false;
}

/* A cell made safe for a message. Valid until the next call. */
static const char *show(struct parser *parser, const char *cell)
{
    char bytes[CSV_CELL_SIZE];
    return symbol_to_text(parser->shown, bytes, symbol_from_text(bytes, cell, strlen(cell)));
}

/* ---- Cells ---- */

static bool is_all(const char *text, const char *allowed)
{
    return text[0] != '\0' && text[strspn(text, allowed)] == '\0';
}

static bool is_one_of(const char *cell, const char *const *words)
{
    while (*words && strcasecmp(cell, *words) != 0)
        words++;
    return *words != NULL;
}

static bool is_total(const char *cell)
{
    return is_one_of(cell, (const char *const[]){"total", "total:", "grand total", "sum", NULL});
}

static int byte_of(const char *cell, bool numbered)
{
    const size_t length = strlen(cell);
    if (numbered && length <= 3 && is_all(cell, DIGITS)) {
        const int value = (int)strtol(cell, NULL, 10);
        return value <= UINT8_MAX ? value : NOT_A_BYTE;
    }
    if (length <= 4 && strncasecmp(cell, "0x", 2) == 0 && is_all(cell + 2, DIGITS "abcdefABCDEF"))
        return (int)strtol(cell, NULL, 16);
    if (strcasecmp(cell, "space") == 0)
        return ' ';
    if (length == 2 && cell[0] == '\'') /* how a spreadsheet marks a cell as text */
        return (uint8_t)cell[1];
    uint8_t bytes[CSV_CELL_SIZE];
    return symbol_from_text(bytes, cell, length) == 1 ? bytes[0] : NOT_A_BYTE;
}

/* ---- What comes before the counts ---- */

static size_t find_column(const struct csv_row *row, const char *const *names)
{
    for (; *names; names++) {
        for (size_t column = 0; column < row->width; column++) {
            if (strcasecmp(row->cells[column], *names) == 0)
                return column;
        }
    }
    return row->width;
}

static bool read_header(struct parser *parser)
{
    static const char *const symbol_names[] = {"symbol", "byte",   "character",
                                               "char",   "letter", NULL};
    static const char *const count_names[] = {"count", "frequency", "freq", "weight", NULL};
    const struct csv_row *const row = &parser->row;
    const size_t symbol_column = find_column(row, symbol_names);
    const size_t count_column = find_column(row, count_names);
    if (symbol_column == row->width || count_column == row->width)
        return false;
    parser->symbol_column = symbol_column;
    parser->count_column = count_column;
    parser->width = row->width;
    parser->headed_byte = strcasecmp(row->cells[symbol_column], "byte") == 0;
    parser->columns_known = true;
    return true;
}

/* Whether a cell such as "a 5" or "a=5" is a row that lacks the separator. */
static bool is_run_together(const char *cell)
{
    const size_t symbol = cell[0] == '\0' ? 0 : 1 + strcspn(cell + 1, " \t,;:=|");
    char text[CSV_CELL_SIZE] = "";
    memcpy(text, cell, symbol);
    return byte_of(text, true) != NOT_A_BYTE && is_all(cell + symbol, DIGITS " \t,;:=|.");
}

/* A row with a symbol or a count in its place is no title, even if the other is wrong: skipping it
 * would silently lose a count. */
static bool is_title(const char *symbol, const char *count)
{
    return byte_of(symbol, true) == NOT_A_BYTE && !is_run_together(symbol) &&
           !is_all(count, DIGITS " .,");
}

/* The first column past the empty ones, but with at least `kept` columns from there on. */
static size_t skip_empty_columns(const struct csv_row *row, size_t kept)
{
    size_t first = 0;
    while (first + kept < row->width && csv_is_blank(row->cells[first]))
        first++;
    return first;
}

static bool has_symbol(const struct csv_row *row)
{
    const size_t first = skip_empty_columns(row, 1);
    return row->width > 0 &&
           (byte_of(row->cells[first], true) != NOT_A_BYTE || is_run_together(row->cells[first]));
}

/* Above a header, even "Sales, 2024" or "Exported;1.2.2030" is a title, though it looks like a
 * count with a wrong symbol. */
static void skip_to_header(struct parser *parser)
{
    struct csv csv = parser->csv;
    while (csv_read_row(&csv, &parser->row) && !parser->row.fault &&
           parser->row.width <= CSV_COLUMNS_MAX) {
        if (read_header(parser))
            parser->csv = csv;
        if (parser->columns_known || has_symbol(&parser->row))
            return;
    }
}

/* Without a header, the counts are the first row that is no title, after any empty columns. */
static bool find_columns(struct parser *parser)
{
    const struct csv_row *const row = &parser->row;
    const size_t first = skip_empty_columns(row, 2);
    if (is_title(row->cells[first], row->cells[first + 1]))
        return false;
    parser->symbol_column = first;
    parser->count_column = first + 1;
    parser->width = first + 2;
    parser->columns_known = true;
    return true;
}

/* "7" is a character, unless all symbols are numbers, and the header or a "10" among them says
 * that they are values. */
static bool symbols_are_numbered(const struct parser *parser)
{
    struct csv csv = parser->csv;
    struct csv_row row = parser->row;
    bool are_values = parser->headed_byte;
    do {
        const char *const cell = row.cells[parser->symbol_column];
        if (is_all(cell, DIGITS))
            are_values |= cell[1] != '\0';
        else if (row.width > 0 && byte_of(cell, false) != NOT_A_BYTE)
            return false;
    } while (csv_read_row(&csv, &row));
    return are_values;
}

/* ---- The counts ---- */

static bool check_shape(struct parser *parser)
{
    const struct csv_row *const row = &parser->row;
    const char *const symbol = row->cells[parser->symbol_column];
    if (symbol[0] == '\0')
        return fail(parser, "no symbol (write a space as \\x20, and the separator as \\x%02x)",
                    parser->csv.separator);
    if (csv_is_blank(row->cells[parser->count_column]))
        return fail(parser, "\"%s\" has no count in column %zu", show(parser, symbol),
                    parser->count_column + 1);
    if (row->width > parser->width)
        return fail(parser,
                    "%zu cells where %zu belong: name the columns \"symbol\" and \"count\" in a "
                    "header, and write counts with digits alone",
                    row->width, parser->width);
    return true;
}

static bool add_count(struct parser *parser, const char *symbol, uint64_t count)
{
    const int byte = byte_of(symbol, parser->numbered);
    if (byte == NOT_A_BYTE)
        return fail(parser,
                    "the symbol \"%s\" is not one byte: write an ASCII character, or a value "
                    "such as \\xe9",
                    show(parser, symbol));
    if (parser->line_of[byte] != 0)
        return fail(parser, "the symbol \"%s\" is on line %zu already", show(parser, symbol),
                    parser->line_of[byte]);
    if (count > INT64_MAX - parser->total)
        return fail(parser, "the counts add up to 2^63 or more");
    parser->line_of[byte] = parser->row.line;
    parser->counts[byte] = count;
    parser->total += count;
    return true;
}

static bool read_counts_row(struct parser *parser)
{
    if (!check_shape(parser))
        return false;
    const char *const symbol = parser->row.cells[parser->symbol_column];
    const char *const cell = parser->row.cells[parser->count_column];
    uint64_t count;
    const char *const fault = count_cell_parse(&count, cell, parser->csv.separator);
    if (fault)
        return fail(parser, "the count \"%s\" %s", show(parser, cell), fault);
    if (!is_total(symbol))
        return add_count(parser, symbol, count);
    return count == parser->total ||
           fail(parser, "the total is %" PRIu64 ", but the counts above add up to %" PRIu64, count,
                parser->total);
}

bool counts_file_parse(uint64_t counts[256], const void *data, size_t size,
                       char error[COUNTS_FILE_ERROR_SIZE])
{
    struct parser parser = {.counts = counts, .error = error};
    memset(counts, 0, 256 * sizeof counts[0]);
    csv_start(&parser.csv, data, size);
    skip_to_header(&parser);
    bool has_rows = false;
    while (csv_read_row(&parser.csv, &parser.row)) {
        if (parser.row.fault)
            return fail(&parser, "%s", parser.row.fault);
        if (parser.row.width > CSV_COLUMNS_MAX)
            return fail(&parser, "more than %d columns", CSV_COLUMNS_MAX);
        if (parser.row.width == 0 || read_header(&parser))
            continue;
        if (!parser.columns_known && !find_columns(&parser))
            continue;
        if (!has_rows)
            parser.numbered = symbols_are_numbered(&parser);
        has_rows = true;
        if (!read_counts_row(&parser))
            return false;
    }
    if (parser.total == 0)
        snprintf(error, COUNTS_FILE_ERROR_SIZE, "%s",
                 has_rows ? "every count is 0" : "no rows of SYMBOL,COUNT");
    return parser.total > 0;
}

/* Only letters are written unescaped. A spreadsheet takes other characters for a formula, a number,
 * a separator or padding, and leaves alone whatever begins with a backslash. */
size_t counts_file_format(char text[COUNTS_FILE_TEXT_SIZE], const uint64_t counts[256])
{
    char *end = stpcpy(text, "symbol,count\n");
    for (int byte = 0; byte < 256; byte++) {
        if (counts[byte] == 0)
            continue;
        end += sprintf(end, byte < 0x80 && isalpha(byte) ? "%c" : "\\x%02x", byte);
        end += sprintf(end, ",%" PRIu64 "\n", counts[byte]);
    }
    return (size_t)(end - text);
}
