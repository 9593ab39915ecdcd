/* -l: sizes in gzip's columns, from the block headers alone. */
#ifndef HUF_LIST_H
#define HUF_LIST_H

#include "cli/huf/coder.h"

/* The sums so far. Begin with all zeros. */
struct listing {
    uint64_t files;
    uint64_t compressed;
    uint64_t original;
};

/* False after a message. */
bool list_input(struct listing *listing, const struct coder *coder, struct input *input);
void finish_listing(const struct listing *listing, const struct settings *settings);

/* What gzip calls the ratio. Negative where the data grew. */
double percent_saved(uint64_t compressed, uint64_t original);

#endif
