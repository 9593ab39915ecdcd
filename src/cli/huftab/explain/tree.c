#include "cli/huftab/explain/tree.h"

#include <hufar.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/message.h"

static void assign_codes(struct tree *tree, const struct node *node)
{
    if (node->depth > tree->depth)
        tree->depth = node->depth;
    for (int bit = 0; bit < 2 && node->child[bit]; bit++) {
        struct node *const child = node->child[bit];
        memcpy(child->code, node->code, node->depth);
        child->code[node->depth] = bit ? '1' : '0';
        child->depth = node->depth + 1;
        assign_codes(tree, child);
    }
}

static void link_nodes(struct tree *tree, const size_t *children)
{
    const struct alphabet *const alphabet = tree->alphabet;
    struct node *const nodes = tree->nodes;
    for (size_t i = 0; i < alphabet->size; i++) {
        nodes[i].name = &alphabet->names[i];
        nodes[i].weight = alphabet->counts[i];
    }
    /* The root of a lone symbol. Any merge replaces it. */
    tree->root = &nodes[alphabet->size];
    *tree->root = (struct node){.weight = nodes[0].weight, .child = {&nodes[0]}};
    for (size_t k = 0; k < tree->merge_count; k++) {
        struct node *const zero = &nodes[children[2 * k]];
        struct node *const one = &nodes[children[2 * k + 1]];
        tree->root = &nodes[alphabet->size + k];
        *tree->root = (struct node){.weight = zero->weight + one->weight, .child = {zero, one}};
    }
}

static int compare_ranks(const void *left, const void *right)
{
    const struct node *const a = *(const struct node *const *)left;
    const struct node *const b = *(const struct node *const *)right;
    if (a->weight != b->weight)
        return a->weight > b->weight ? -1 : 1;
    return (a > b) - (a < b);
}

bool tree_build(struct tree *tree, const struct alphabet *alphabet)
{
    const size_t size = alphabet->size;
    *tree = (struct tree){.alphabet = alphabet,
                          .nodes = calloc(2 * size, sizeof *tree->nodes),
                          .ranking = calloc(size, sizeof(struct node *))};
    size_t *const children = calloc(2 * size, sizeof *children);
    hufar_status status = HUFAR_ERROR_MEMORY;
    if (tree->nodes && tree->ranking && children)
        status = hufar_huffman_merges(children, &tree->merge_count, alphabet->counts, size);
    if (status == HUFAR_OK) {
        link_nodes(tree, children);
        assign_codes(tree, tree->root);
        for (size_t i = 0; i < size; i++)
            tree->ranking[i] = &tree->nodes[i];
        qsort(tree->ranking, size, sizeof(struct node *), compare_ranks);
    }
    free(children);
    return status == HUFAR_OK || cli_error("%s", hufar_status_string(status));
}

void tree_free(struct tree *tree)
{
    free(tree->nodes);
    free(tree->ranking);
}
