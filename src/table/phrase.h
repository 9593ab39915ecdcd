/* A phrase: a byte string that is one symbol of a table's second code. */
#ifndef HFR_TABLE_PHRASE_H
#define HFR_TABLE_PHRASE_H

#include <stddef.h>
#include <stdint.h>

enum { HFR_PHRASE_SIZE_MAX = 32, HFR_PHRASE_COUNT_MAX = 32768 };

struct hfr_phrase {
    uint8_t bytes[HFR_PHRASE_SIZE_MAX]; /* zeros after the first `size` */
    uint8_t size;
    uint8_t code_length;
};

/* Empty, or distinct phrases in lexicographic order with all 256 single bytes among them.
 * A phrase's place in the list is its number, and a parse is a series of such numbers: tokens. */
struct hfr_phrase_list {
    struct hfr_phrase *items;
    size_t count;
};

#endif
