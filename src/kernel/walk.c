/* Codes a long run by walking the code's tree once, instead of once for each symbol, so that
 * every step is a vector loop over many symbols. Encoding partitions a node's symbols between
 * its children and writes a bitmap of which went where. Decoding decodes the children, and
 * merges them by that bitmap. See "Sequences" in docs/format.md. */
#include "kernel/walk.h"

#include "base/util.h"

#include <string.h>

/* Both walks use the scratch memory as a stack, with `top` its first free byte, and a node keeps
 * its children's symbols there. Each frame starts a cache line, as a vector across two is slow. */
static uint8_t *frame_after(uint8_t *end)
{
    return hfr_line_start(end + HFR_SLACK);
}

/* The bytes that a node takes in the stream: one row of bits, or a group's `width` rows. */
static size_t piece_size(const struct hfr_node *node, size_t columns)
{
    return node->one_child ? columns : columns * node->width;
}

static bool is_single_symbol(const struct hfr_node *node)
{
    return !node->one_child && node->width == 0;
}

struct encoding {
    const struct hfr_kernel *kernel;
    const struct hfr_node *nodes;
    uint8_t *next;
    const uint8_t *limit;
};

static bool encode_node(struct encoding *run, const struct hfr_node *node, uint8_t *ranks,
                        size_t count, uint8_t *top)
{
    const size_t columns = hfr_divide_up(count, 8);
    const size_t size = piece_size(node, columns);
    if (size == 0)
        return true;
    if (size > (size_t)(run->limit - run->next))
        return false;
    uint8_t *const piece = run->next;
    run->next += size;

    if (!node->one_child) {
        memset(ranks + count, 0, 8);
        run->kernel->pack(piece, ranks, columns, node->width);
        return true;
    }
    const struct hfr_node *one_child = &run->nodes[node->one_child];
    uint8_t *const ones_end = top + count + HFR_SLACK;
    uint8_t *const above = frame_after(ones_end);
    const bool keep_zeros = !is_single_symbol(node + 1); /* which needs no more bits */
    const size_t ones = run->kernel->partition(piece, top, ones_end, keep_zeros, ranks, count,
                                               one_child->first_rank);
    return encode_node(run, node + 1, top, count - ones, above) &&
           encode_node(run, one_child, ones_end - ones, ones, above);
}

uint8_t *hfr_encode_run(const struct hfr_kernel *kernel, uint8_t *dst, const uint8_t *limit,
                        const uint8_t *symbols, size_t count, const struct hfr_shape *shape,
                        struct hfr_scratch *scratch)
{
    uint8_t *const ranks = hfr_line_start(scratch->bytes);
    if (count % HFR_EXACT_COUNT != 0) {
        /* The caller's buffer has no slack, so work on a padded copy. */
        memcpy(ranks, symbols, count);
        memset(ranks + count, symbols[0], HFR_SLACK);
        symbols = ranks;
    }
    if (kernel->rank(ranks, symbols, count, shape->rank_of_symbol) >= shape->symbol_count)
        return NULL;

    struct encoding run = {kernel, shape->nodes, dst, limit};
    const bool fits = encode_node(&run, shape->nodes, ranks, count, frame_after(ranks + count));
    return fits ? run.next : NULL;
}

struct decoding {
    const struct hfr_kernel *kernel;
    const struct hfr_shape *shape;
    const uint8_t *next;
    const uint8_t *end;
};

/* The next `size` bytes of input, with slack after them: near the end, a copy on the stack. */
static const uint8_t *take_piece(struct decoding *run, size_t size, uint8_t **top)
{
    const uint8_t *piece = run->next;
    const size_t left = (size_t)(run->end - piece);
    if (size > left)
        return NULL;
    run->next += size;

    /* Pieces are read out of order, and a group's in several rows at once, which defeats the CPU's
     * own prefetching. So each piece fetches as much again from further on. */
    for (size_t at = 0; at < size; at += HFR_CACHE_LINE)
        hfr_prefetch(piece + at, 4096);

    if (left - size < HFR_SLACK) {
        piece = memcpy(*top, piece, size);
        *top = hfr_line_start(*top + size);
    }
    return piece;
}

static bool decode_node(struct decoding *run, const struct hfr_node *node, uint8_t *symbols,
                        size_t count, uint8_t *top)
{
    if (count == 0)
        return true;
    const uint8_t *group = run->shape->symbol_of_rank + node->first_rank;
    if (is_single_symbol(node)) {
        memset(symbols, group[0], count);
        return true;
    }

    const size_t columns = hfr_divide_up(count, 8);
    const uint8_t *piece = take_piece(run, piece_size(node, columns), &top);
    if (!piece)
        return false;
    if (!node->one_child) {
        run->kernel->unpack(symbols, piece, columns, group, node->width);
        return true;
    }

    /* The children's sizes come from the bitmap itself, so the merge cannot outrun them. */
    const size_t one_count = run->kernel->count_ones(piece, count);
    uint8_t *const ones = frame_after(top + count - one_count);
    if (!decode_node(run, node + 1, top, count - one_count, ones) ||
        !decode_node(run, &run->shape->nodes[node->one_child], ones, one_count,
                     frame_after(ones + one_count)))
        return false;
    run->kernel->merge(symbols, count, piece, top, ones + one_count);
    return true;
}

const uint8_t *hfr_decode_run(const struct hfr_kernel *kernel, uint8_t *symbols, size_t count,
                              const uint8_t *src, const uint8_t *end, const struct hfr_shape *shape,
                              struct hfr_scratch *scratch)
{
    struct decoding run = {kernel, shape, src, end};
    uint8_t *const stack = hfr_line_start(scratch->bytes);
    if (count % HFR_EXACT_COUNT == 0)
        return decode_node(&run, shape->nodes, symbols, count, stack) ? run.next : NULL;

    /* The caller's buffer has no slack, so go through one that has. */
    if (!decode_node(&run, shape->nodes, stack, count, frame_after(stack + count)))
        return NULL;
    memcpy(symbols, stack, count);
    return run.next;
}
