/* A table's codes, as "huftab show" prints them. */
#ifndef HUFTAB_CODES_H
#define HUFTAB_CODES_H

#include <hufar.h>

#include "cli/huftab/json.h"

struct byte_figures {
    uint64_t seen;
    double entropy;   /* in bits a byte, and so is... */
    double code_bits; /* ...the mean length of a code word, on the training data */
};

struct byte_figures measure_bytes(const hufar_table *table);

/* With frequency bars. Unless `all` is set, only the bytes seen and the commonest phrases. */
void print_codes(const hufar_table *table, bool all);
/* The arrays "symbols" and "phrases" of an object that is open. */
void json_codes(struct json *json, const hufar_table *table);

#endif
