#include "code/huffman.h"

#include <string.h>

enum { DIGIT_BITS = 6, DIGITS = 1 << DIGIT_BITS };

/* One stable pass of a radix sort. A block's tree is built in a few microseconds, and qsort()
 * alone would take several times that. */
static void sort_by_digit(struct hfr_tree_node *to, const struct hfr_tree_node *from, size_t count,
                          unsigned shift)
{
    uint32_t start[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++)
        start[(from[i].weight >> shift) % DIGITS + 1]++;
    for (size_t digit = 1; digit < DIGITS; digit++)
        start[digit] += start[digit - 1];
    for (size_t i = 0; i < count; i++)
        to[start[(from[i].weight >> shift) % DIGITS]++] = from[i];
}

size_t hfr_sort_leaves(struct hfr_tree_node *nodes, const uint64_t *counts, size_t symbols)
{
    size_t leaves = 0;
    uint64_t bits_in_use = 0;
    for (size_t symbol = 0; symbol < symbols; symbol++) {
        nodes[leaves] = (struct hfr_tree_node){counts[symbol], (uint32_t)symbol, 0};
        leaves += counts[symbol] != 0;
        bits_in_use |= counts[symbol];
    }

    struct hfr_tree_node *from = nodes;
    struct hfr_tree_node *to = nodes + leaves;
    for (unsigned shift = 0; shift < 64 && bits_in_use >> shift != 0; shift += DIGIT_BITS) {
        sort_by_digit(to, from, leaves, shift);
        struct hfr_tree_node *const sorted = to;
        to = from;
        from = sorted;
    }
    if (from != nodes)
        memcpy(nodes, from, leaves * sizeof *nodes);
    return leaves;
}

void hfr_merge_sorted(struct hfr_tree_node *nodes, size_t leaves)
{
    /* Inner nodes are made in order of weight, so they form a second sorted queue. */
    size_t next_leaf = 0;
    size_t next_inner = leaves;
    for (size_t made = leaves; made + 1 < 2 * leaves; made++) {
        uint64_t weight = 0;
        for (int child = 0; child < 2; child++) {
            const int take_leaf =
                next_leaf < leaves &&
                (next_inner == made || nodes[next_leaf].weight <= nodes[next_inner].weight);
            const size_t lightest = take_leaf ? next_leaf++ : next_inner++;
            nodes[lightest].parent = (uint32_t)made;
            weight += nodes[lightest].weight;
        }
        nodes[made] = (struct hfr_tree_node){.weight = weight};
    }
}
