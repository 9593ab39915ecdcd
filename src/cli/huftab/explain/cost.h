/* What a code costs, beside the alternatives. Bits are in the alphabet's unit, as its counts are.
 */
#ifndef HUFTAB_EXPLAIN_COST_H
#define HUFTAB_EXPLAIN_COST_H

#include "cli/huftab/explain/tree.h"

struct cost {
    struct amount huffman_bits;
    struct amount fixed_bits;
    unsigned fixed_length;
    double entropy; /* bits a symbol */

    enum {
        TREE_OF_BYTES,      /* just as a block would store it */
        TREE_WITHOUT_NAMES, /* the symbols are not all bytes, and are numbered instead */
        TREE_TOO_LARGE      /* more than 256 symbols: no size */
    } tree_kind;
    size_t tree_bytes;
};

struct cost cost_of(const struct tree *tree);

#endif
