/* The library's Huffman tree over an alphabet, with the code word of every node. */
#ifndef HUFTAB_EXPLAIN_TREE_H
#define HUFTAB_EXPLAIN_TREE_H

#include "cli/huftab/explain/alphabet.h"

/* Weights grow towards the root at least as Fibonacci's numbers do, and the 94th is past 2^64. */
#define TREE_DEPTH_MAX 92

struct node {
    const struct name *name; /* NULL for an inner node */
    uint64_t weight;
    struct node *child[2]; /* by bit */
    size_t depth;
    char code[TREE_DEPTH_MAX + 1];
};

/* A lone symbol hangs from the root by a 0, so that it has a code word: only that root lacks a
 * child, and it is no merge. */
struct tree {
    const struct alphabet *alphabet;
    struct node *nodes; /* the symbols, then the merges in order */
    size_t merge_count;
    struct node *root;
    const struct node **ranking; /* of the symbols: heaviest first */
    size_t depth;
};

/* False after a message. Free the tree in any case, and before the alphabet. */
bool tree_build(struct tree *tree, const struct alphabet *alphabet);
void tree_free(struct tree *tree);

static inline const struct node *tree_ranked(const struct tree *tree, size_t rank)
{
    return tree->ranking[rank];
}

static inline const struct node *tree_merge(const struct tree *tree, size_t index)
{
    return &tree->nodes[tree->alphabet->size + index];
}

/* Which merge made an inner node, from 1. */
static inline size_t tree_step_of(const struct tree *tree, const struct node *node)
{
    return (size_t)(node - tree_merge(tree, 0)) + 1;
}

#endif
