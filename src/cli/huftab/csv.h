/* Rows of cells from a buffer, as people and spreadsheets save them. Allocates nothing. */
#ifndef HUFTAB_CSV_H
#define HUFTAB_CSV_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CSV_COLUMNS_MAX 16
#define CSV_CELL_SIZE 64

struct csv {
    const uint8_t *next, *end;
    size_t unit_size; /* 1, or 2 for UTF-16, or 4 for UTF-32 */
    bool big_endian;
    char separator;
    size_t line;
};

struct csv_row {
    size_t line;
    size_t width; /* up to the last cell that is not blank; may pass CSV_COLUMNS_MAX */
    /* Without quotes and surrounding blanks, but a cell of one space keeps it. One that is too
     * long ends in "...". */
    char cells[CSV_COLUMNS_MAX][CSV_CELL_SIZE];
    const char *fault; /* why the row is malformed, or NULL */
};

/* Detects the encoding, and the separator: a comma, semicolon, tab or vertical bar. */
void csv_start(struct csv *csv, const void *data, size_t size);
/* False at the end. */
bool csv_read_row(struct csv *csv, struct csv_row *row);
bool csv_is_blank(const char *cell);

#endif
