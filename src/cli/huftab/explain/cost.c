#include "cli/huftab/explain/cost.h"

#include <hufar.h>
#include <math.h>

static void cost_tree(struct cost *cost, const struct alphabet *alphabet)
{
    if (alphabet->size > 256) {
        cost->tree_kind = TREE_TOO_LARGE;
        return;
    }
    for (size_t i = 0; i < alphabet->size; i++) {
        if (alphabet->names[i].size > 1)
            cost->tree_kind = TREE_WITHOUT_NAMES;
    }
    uint64_t counts[256] = {0};
    for (size_t i = 0; i < alphabet->size; i++) {
        const uint8_t byte = (uint8_t)alphabet->names[i].bytes[0];
        counts[cost->tree_kind == TREE_OF_BYTES ? byte : i] = alphabet->counts[i];
    }
    cost->tree_bytes = hufar_huffman_stored_size(counts);
}

struct cost cost_of(const struct tree *tree)
{
    const struct alphabet *const alphabet = tree->alphabet;
    struct cost cost = {.fixed_length = 1, .tree_kind = TREE_OF_BYTES};
    for (const struct node *leaf = tree->nodes; leaf < tree->nodes + alphabet->size; leaf++) {
        amount_add(&cost.huffman_bits, leaf->weight, leaf->depth);
        const double share = (double)leaf->weight / (double)alphabet->total;
        cost.entropy += share * log2(1 / share);
    }
    while ((size_t)1 << cost.fixed_length < alphabet->size)
        cost.fixed_length++;
    amount_add(&cost.fixed_bits, alphabet->total, cost.fixed_length);
    cost_tree(&cost, alphabet);
    return cost;
}
