/* A whole number as a spreadsheet may display it. */
#ifndef HUFTAB_COUNT_CELL_H
#define HUFTAB_COUNT_CELL_H

#include <stdint.h>

/* Reads 1234, 1 234, 1,234,567, 1234.00 and the like. `separator` is the one between the file's
 * cells. Returns NULL, or what is wrong, worded to follow "the count X". */
const char *count_cell_parse(uint64_t *count, const char *cell, char separator);

#endif
