/* Package-merge. There is a sorted list for each allowed bit of length, made of the leaves and
 * of packages: pairs of neighbours from the list before. The lightest 2 * leaves - 2 items of
 * the last list are taken, and a leaf's code length is the number of times that they contain it. */
#include "code/package_merge.h"

#include <string.h>

/* A package is only ever compared with leaves, so it may stop growing once it outweighs all. */
static uint64_t saturating_add(uint64_t a, uint64_t b)
{
    return a > UINT64_MAX - b ? UINT64_MAX : a + b;
}

/* Merges the leaves with the pairs of the previous list. Returns the size of the new list. */
static size_t make_list(struct hfr_package *items, unsigned list, size_t previous_size,
                        const struct hfr_tree_node *nodes, size_t leaves)
{
    const unsigned now = list % 2;
    const unsigned before = 1 - now;
    const size_t pairs = previous_size / 2;
    size_t leaf = 0;
    size_t pair = 0;
    while (leaf < leaves || pair < pairs) {
        const uint64_t package = pair < pairs ? saturating_add(items[2 * pair].weight[before],
                                                               items[2 * pair + 1].weight[before])
                                              : UINT64_MAX;
        struct hfr_package *item = &items[leaf + pair];
        if (leaf < leaves && nodes[leaf].weight <= package) {
            item->weight[now] = nodes[leaf++].weight;
            item->is_leaf |= 1U << list;
        } else {
            item->weight[now] = package;
            pair++;
        }
    }
    return leaves + pairs;
}

void hfr_package_merge(uint8_t *lengths, const struct hfr_tree_node *nodes, size_t leaves,
                       unsigned limit, struct hfr_package *work)
{
    memset(work, 0, 2 * leaves * sizeof *work);
    size_t size = 0;
    for (unsigned list = 0; list < limit; list++)
        size = make_list(work, list, size, nodes, leaves);

    /* A leaf gains a bit for each list in which it is taken, and the lightest are taken first. */
    for (size_t leaf = 0; leaf < leaves; leaf++)
        lengths[nodes[leaf].symbol] = 0;
    size_t taken = 2 * leaves - 2;
    for (unsigned list = limit; list-- > 0;) {
        size_t leaf = 0;
        for (size_t item = 0; item < taken; item++)
            if (work[item].is_leaf >> list & 1)
                lengths[nodes[leaf++].symbol]++;
        taken = 2 * (taken - leaf);
    }
}
