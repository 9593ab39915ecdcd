/* Characters are decoded on demand from UTF-8, UTF-16 or UTF-32, so the buffer is never converted.
 * The encoding comes from its first bytes, and the separator from a vote among its lines. */
#include "cli/huftab/csv.h"

#include <string.h>

#include "cli/common/utf8.h"

enum { END = -1, BYTE_ORDER_MARK = 0xfeff, NO_BREAK_SPACE = 0xa0, REPLACEMENT = 0xfffd };

static const char separators[] = {',', ';', '\t', '|'};

/* ---- Characters ---- */

/* Also gives the character's size. A stray byte, or half a UTF-16 pair, reads as REPLACEMENT. */
static int32_t decode(const struct csv *csv, size_t *size)
{
    const size_t left = (size_t)(csv->end - csv->next);
    uint32_t value = 0;
    *size = left < csv->unit_size ? left : csv->unit_size;
    if (left == 0)
        return END;
    if (left < csv->unit_size)
        return REPLACEMENT;
    if (csv->unit_size == 1) {
        const size_t length = cli_utf8_decode(&value, (const char *)csv->next, left);
        if (length == 0)
            return REPLACEMENT;
        *size = length;
        return (int32_t)value;
    }
    for (size_t i = 0; i < *size; i++)
        value = value << 8 | csv->next[csv->big_endian ? i : *size - 1 - i];
    return (value >= 0xd800 && value <= 0xdfff) || value > 0x10ffff ? REPLACEMENT : (int32_t)value;
}

static int32_t peek(const struct csv *csv)
{
    size_t size;
    return decode(csv, &size);
}

/* Every kind of line end reads as one '\n'. */
static int32_t take(struct csv *csv)
{
    size_t size;
    const int32_t character = decode(csv, &size);
    csv->next += size;
    if (character != '\r' && character != '\n')
        return character;
    if (character == '\r' && peek(csv) == '\n')
        csv->next += csv->unit_size;
    csv->line++;
    return '\n';
}

static bool is_space(int32_t character)
{
    return character == ' ' || character == '\t' || character == NO_BREAK_SPACE ||
           character == 0x2009 || character == 0x202f;
}

/* ---- Detection ---- */

/* Text begins with a byte-order mark or with ASCII, and either shows the size and order. */
static void detect_encoding(struct csv *csv)
{
    for (csv->unit_size = 4; csv->unit_size > 1; csv->unit_size /= 2) {
        for (int order = 0; order < 2; order++) {
            csv->big_endian = order == 1;
            const int32_t first = peek(csv);
            if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80))
                return;
        }
    }
}

/* Reads a line. If it has a digit, returns the index of its first separator, else -1. The first
 * character does not count: it may be a symbol, and so may what is in quotes. */
static int read_vote(struct csv *csv)
{
    int vote = -1;
    bool has_digit = false;
    bool quoted = false;
    int32_t character;
    for (size_t at = 0; (character = take(csv)) != END && character != '\n'; at++) {
        has_digit |= character >= '0' && character <= '9';
        quoted ^= character == '"';
        for (int i = 0; i < (int)sizeof separators; i++) {
            if (character == separators[i] && vote < 0 && at > 0 && !quoted)
                vote = i;
        }
    }
    return has_digit ? vote : -1;
}

/* A tie goes to the later line, as a title may hold any punctuation. */
static char detect_separator(struct csv csv)
{
    size_t votes[sizeof separators] = {0};
    int best = 0;
    while (peek(&csv) != END) {
        const int vote = read_vote(&csv);
        if (vote >= 0 && ++votes[vote] >= votes[best])
            best = vote;
    }
    return separators[best];
}

void csv_start(struct csv *csv, const void *data, size_t size)
{
    const uint8_t *const bytes = size > 0 ? data : "";
    *csv = (struct csv){.next = bytes, .end = bytes + size, .line = 1};
    detect_encoding(csv);
    csv->separator = detect_separator(*csv);
}

/* ---- Cells ---- */

struct cell {
    char *text;
    size_t length;         /* of all that was appended, stored or not */
    size_t trimmed_length; /* the same without trailing blanks */
};

static void append(struct cell *cell, int32_t character, struct csv_row *row)
{
    if (character == 0)
        row->fault = "a NUL byte: this is not a text file (save it as CSV)";
    char bytes[CLI_UTF8_MAX];
    const bool blank = is_space(character) && character != '\t';
    const size_t length = cli_utf8_encode(bytes, blank ? ' ' : (uint32_t)character);
    if (cell->length + length < CSV_CELL_SIZE)
        memcpy(cell->text + cell->length, bytes, length);
    cell->length += length;
    if (!is_space(character))
        cell->trimmed_length = cell->length;
}

/* Reads past the closing quote. */
static void read_quoted(struct csv *csv, struct cell *cell, struct csv_row *row)
{
    for (int32_t character; (character = take(csv)) != END; append(cell, character, row)) {
        if (character == '"' && peek(csv) != '"')
            return;
        if (character == '"')
            take(csv);
    }
    row->fault = "a quote is never closed (write the symbol \" as \\x22)";
}

/* Returns what ended the cell: the separator, '\n' or END. */
static int32_t read_cell(struct csv *csv, char text[CSV_CELL_SIZE], struct csv_row *row)
{
    struct cell cell = {.text = text};
    memset(text, 0, CSV_CELL_SIZE);
    int32_t character = take(csv);
    bool has_space = false;
    for (; is_space(character) && character != csv->separator; character = take(csv))
        has_space |= character == ' ';
    if (character == '"') {
        read_quoted(csv, &cell, row);
        has_space = false;
        if (cell.length == 1) /* a quoted blank is meant */
            cell.trimmed_length = 1;
        character = take(csv);
    }
    for (; character != csv->separator && character != '\n' && character != END;
         character = take(csv))
        append(&cell, character, row);

    if (cell.trimmed_length >= CSV_CELL_SIZE)
        memcpy(text + CSV_CELL_SIZE / 2, "...", sizeof "...");
    else
        text[cell.trimmed_length] = '\0';
    if (cell.length == 0 && has_space)
        text[0] = ' ';
    return character;
}

bool csv_is_blank(const char *cell)
{
    return cell[strspn(cell, " ")] == '\0';
}

bool csv_read_row(struct csv *csv, struct csv_row *row)
{
    while (peek(csv) == BYTE_ORDER_MARK) /* files joined end to end have several */
        take(csv);
    if (peek(csv) == END)
        return false;
    *row = (struct csv_row){.line = csv->line};
    char spare[CSV_CELL_SIZE];
    int32_t ending = (uint8_t)csv->separator;
    for (size_t column = 0; ending == csv->separator; column++) {
        char *const text = column < CSV_COLUMNS_MAX ? row->cells[column] : spare;
        ending = read_cell(csv, text, row);
        if (!csv_is_blank(text))
            row->width = column + 1;
    }
    return true;
}
