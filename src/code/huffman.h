/* Huffman's method in linear time, for sorted counts (van Leeuwen, 1976). It makes the same tree
 * as hufar_huffman_merges(), which takes counts in any order. */
#ifndef HFR_CODE_HUFFMAN_H
#define HFR_CODE_HUFFMAN_H

#include <stddef.h>
#include <stdint.h>

struct hfr_tree_node {
    uint64_t weight;
    uint32_t symbol; /* of a leaf */
    uint32_t parent;
};

/* Makes a leaf of each symbol whose count is not 0, lightest first and then by symbol, and returns
 * their number. `nodes` has room for 2 * symbols. */
size_t hfr_sort_leaves(struct hfr_tree_node *nodes, const uint64_t *counts, size_t symbols);

/* Appends the leaves - 1 inner nodes, the root last, and links each other node to its parent. */
void hfr_merge_sorted(struct hfr_tree_node *nodes, size_t leaves);

#endif
