/* The symbols to be coded, with their counts, from each kind of input. */
#ifndef HUFTAB_EXPLAIN_ALPHABET_H
#define HUFTAB_EXPLAIN_ALPHABET_H

#include <stdint.h>

#include "cli/huftab/explain/amount.h"
#include "cli/huftab/explain/list.h"
#include "cli/huftab/explain/name.h"

/* The order of the symbols settles ties between equal counts. */
struct alphabet {
    struct name *names;
    uint64_t *counts; /* none is 0 */
    size_t size;      /* at least 1 */
    uint64_t total;
    uint64_t unit;            /* the count that stands for 1: above 1 for probabilities */
    struct amount plain_bits; /* at 8 bits a byte of text, or else a symbol */
    size_t left_out;          /* symbols that were typed with a count of 0 */
    bool has_words;           /* some name is longer than one character */
};

/* Each fills an alphabet of all zeros, or returns false after a message. Free it in any case. */

/* The characters of UTF-8 text, and any stray bytes, in the order of their bytes. */
bool alphabet_from_text(struct alphabet *alphabet, const char *text);
/* `source` is for messages. */
bool alphabet_from_bytes(struct alphabet *alphabet, const uint64_t counts[256], const char *source);
/* In the order typed. This one returns an exit status. */
int alphabet_from_list(struct alphabet *alphabet, const struct list *list);
void alphabet_free(struct alphabet *alphabet);

/* A count, or a sum of counts, for people: a fraction again if it was typed as one. */
struct amount_text alphabet_format(const struct alphabet *alphabet, uint64_t count);

#endif
