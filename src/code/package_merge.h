/* The optimal code under a bound on length (Larmore and Hirschberg, 1990). */
#ifndef HFR_CODE_PACKAGE_MERGE_H
#define HFR_CODE_PACKAGE_MERGE_H

#include "code/huffman.h"

/* The caller provides two of these a leaf. */
struct hfr_package {
    uint64_t weight[2]; /* in the list being made, and in the one before it */
    uint32_t is_leaf;   /* one bit for each list */
};

/* Sets the length of each of two or more sorted leaves, where leaves <= 2^limit and limit <= 32. */
void hfr_package_merge(uint8_t *lengths, const struct hfr_tree_node *nodes, size_t leaves,
                       unsigned limit, struct hfr_package *work);

#endif
