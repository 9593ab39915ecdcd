/* Huffman's method with a min-heap, step by step, for counts in any order. */
#include <hufar.h>

#include <stdlib.h>

struct subtree {
    uint64_t weight;
    size_t node;
};

struct heap {
    struct subtree *items;
    size_t count;
};

static bool goes_before(struct subtree a, struct subtree b)
{
    return a.weight != b.weight ? a.weight < b.weight : a.node < b.node;
}

static void push(struct heap *heap, struct subtree item)
{
    size_t hole = heap->count++;
    for (; hole > 0 && goes_before(item, heap->items[(hole - 1) / 2]); hole = (hole - 1) / 2)
        heap->items[hole] = heap->items[(hole - 1) / 2];
    heap->items[hole] = item;
}

static struct subtree pop(struct heap *heap)
{
    const struct subtree first = heap->items[0];
    const struct subtree last = heap->items[--heap->count];
    size_t hole = 0;
    for (size_t child = 1; child < heap->count; child = 2 * hole + 1) {
        if (child + 1 < heap->count && goes_before(heap->items[child + 1], heap->items[child]))
            child++;
        if (!goes_before(heap->items[child], last))
            break;
        heap->items[hole] = heap->items[child];
        hole = child;
    }
    heap->items[hole] = last;
    return first;
}

hufar_status hufar_huffman_merges(size_t *children, size_t *merge_count, const uint64_t *counts,
                                  size_t symbols)
{
    *merge_count = 0;
    uint64_t total = 0;
    for (size_t symbol = 0; symbol < symbols; symbol++)
        if (__builtin_add_overflow(total, counts[symbol], &total))
            return HUFAR_ERROR_LIMIT;
    if (symbols == 0)
        return HUFAR_OK;

    struct heap heap = {calloc(symbols, sizeof *heap.items), 0};
    if (!heap.items)
        return HUFAR_ERROR_MEMORY;
    for (size_t symbol = 0; symbol < symbols; symbol++)
        if (counts[symbol] != 0)
            push(&heap, (struct subtree){counts[symbol], symbol});

    while (heap.count > 1) {
        const struct subtree lighter = pop(&heap);
        const struct subtree heavier = pop(&heap);
        const size_t merge = (*merge_count)++;
        children[2 * merge] = lighter.node;
        children[2 * merge + 1] = heavier.node;
        push(&heap, (struct subtree){lighter.weight + heavier.weight, symbols + merge});
    }
    free(heap.items);
    return HUFAR_OK;
}
