#include "code/lengths.h"

#include "code/huffman.h"
#include "code/package_merge.h"
#include "kernel/shape.h"

#include <stdlib.h>
#include <string.h>

static void find_lengths(uint8_t *lengths, const uint64_t *counts, size_t symbols, unsigned limit,
                         struct hfr_tree_node *nodes, struct hfr_package *packages)
{
    memset(lengths, 0, symbols);
    const size_t leaves = hfr_sort_leaves(nodes, counts, symbols);
    if (leaves < 2)
        return;
    hfr_merge_sorted(nodes, leaves);

    /* From the root down, overwrite each node's parent link with the node's depth. */
    for (size_t node = 2 * leaves - 2; node-- > 0;)
        nodes[node].parent = nodes[nodes[node].parent].parent + 1;

    const uint32_t deepest = nodes[0].parent;
    if (deepest > limit)
        hfr_package_merge(lengths, nodes, leaves, limit, packages);
    else
        for (size_t leaf = 0; leaf < leaves; leaf++)
            lengths[nodes[leaf].symbol] = (uint8_t)nodes[leaf].parent;
}

hufar_status hfr_optimal_lengths(uint8_t *lengths, const uint64_t *counts, size_t symbols,
                                 unsigned limit)
{
    if (symbols <= 256) {
        struct hfr_tree_node nodes[2 * 256];
        struct hfr_package packages[2 * 256];
        find_lengths(lengths, counts, symbols, limit, nodes, packages);
        return HUFAR_OK;
    }

    struct hfr_tree_node *nodes = calloc(2 * symbols, sizeof *nodes);
    struct hfr_package *packages = calloc(2 * symbols, sizeof *packages);
    const hufar_status status = nodes && packages ? HUFAR_OK : HUFAR_ERROR_MEMORY;
    if (status == HUFAR_OK)
        find_lengths(lengths, counts, symbols, limit, nodes, packages);
    free(nodes);
    free(packages);
    return status;
}

const char *hfr_check_lengths(const uint8_t *lengths, size_t symbols)
{
    const uint64_t code_space = 1U << HFR_CODE_LENGTH_MAX;
    uint64_t kraft_sum = 0;
    for (size_t symbol = 0; symbol < symbols; symbol++) {
        if (lengths[symbol] > HFR_CODE_LENGTH_MAX)
            return "a code length is past the limit of 24 bits";
        kraft_sum += lengths[symbol] != 0 ? code_space >> lengths[symbol] : 0;
    }
    if (kraft_sum == code_space)
        return NULL;
    return kraft_sum > code_space ? "the code is over-subscribed" : "the code is incomplete";
}
