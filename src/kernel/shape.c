/* Builds a code's tree from its lengths, by the steps of "The tree of a code" in docs/format.md.
 * This runs for every block, in the decoder too, so it avoids allocation and general sorting. */
#include "kernel/shape.h"

#include "base/util.h"

#include <string.h>

struct group {
    uint8_t depth;
    uint8_t width;
    uint8_t first; /* in the symbols sorted by length */
};

struct builder {
    struct hfr_shape *shape;
    uint8_t by_length[256];
    struct group groups[256]; /* shallowest first */
    unsigned group_count;
    unsigned groups_placed;
    unsigned node_count;
};

/* Keeps the groups in order of depth, and in order of arrival within a depth. */
static void add_group(struct builder *builder, struct group group)
{
    unsigned at = builder->group_count++;
    for (; at > 0 && builder->groups[at - 1].depth > group.depth; at--)
        builder->groups[at] = builder->groups[at - 1];
    builder->groups[at] = group;
}

/* A counting sort. Neighbouring symbols mostly have one length, and would each wait on the same
 * counter, so the quarters of the alphabet take turns with counters of their own. */
static void find_groups(struct builder *builder, const uint8_t lengths[256])
{
    enum { QUARTERS = 4, QUARTER = 256 / QUARTERS };
    uint8_t counts[QUARTERS][32] = {{0}};
    for (size_t i = 0; i < QUARTER; i++)
#pragma GCC unroll 4
        for (size_t quarter = 0; quarter < QUARTERS; quarter++)
            counts[quarter][lengths[quarter * QUARTER + i]]++;

    uint8_t next[QUARTERS][32];
    unsigned placed = 0; /* the symbols without a code go first, and are in no group */
    for (unsigned length = 0; length <= HFR_CODE_LENGTH_MAX; length++) {
        unsigned first = placed;
#pragma GCC unroll 4
        for (size_t quarter = 0; quarter < QUARTERS; quarter++) {
            next[quarter][length] = (uint8_t)placed;
            placed += counts[quarter][length];
        }
        while (length > 0 && first < placed) {
            const uint8_t width =
                (uint8_t)hfr_min(hfr_floor_log2(placed - first), HFR_GROUP_WIDTH_MAX);
            add_group(builder, (struct group){(uint8_t)(length - width), width, (uint8_t)first});
            first += 1U << width;
        }
    }
    for (size_t i = 0; i < QUARTER; i++) {
#pragma GCC unroll 4
        for (size_t quarter = 0; quarter < QUARTERS; quarter++) {
            const size_t symbol = quarter * QUARTER + i;
            builder->by_length[next[quarter][lengths[symbol]]++] = (uint8_t)symbol;
        }
    }
}

static void place_group(struct builder *builder, const struct group *group, uint32_t path)
{
    struct hfr_shape *shape = builder->shape;
    const unsigned size = 1U << group->width;
    const unsigned first_rank = shape->symbol_count;
    for (unsigned index = 0; index < size; index++) {
        const uint8_t symbol = builder->by_length[group->first + index];
        shape->symbol_of_rank[first_rank + index] = symbol;
        shape->rank_of_symbol[symbol] = (uint8_t)(first_rank + ((index - first_rank) & (size - 1)));
        shape->word[symbol] = path | index << group->depth;
    }
    shape->symbol_count += size;
}

/* A node is the next group if that lies at its depth, and otherwise has two children. */
static void grow(struct builder *builder, unsigned depth, uint32_t path)
{
    struct hfr_node *node = &builder->shape->nodes[builder->node_count++];
    *node = (struct hfr_node){.first_rank = (uint8_t)builder->shape->symbol_count};

    const struct group *next = &builder->groups[builder->groups_placed];
    if (next->depth == depth) {
        node->width = next->width;
        place_group(builder, next, path);
        builder->groups_placed++;
        return;
    }
    grow(builder, depth + 1, path);
    node->one_child = (uint16_t)builder->node_count;
    grow(builder, depth + 1, path | 1U << depth);
}

void hfr_shape_build(struct hfr_shape *shape, const uint8_t lengths[256])
{
    shape->symbol_count = 0;
    shape->has_lookup = false;
    memcpy(shape->length, lengths, sizeof shape->length);
    memset(shape->symbol_of_rank, 0, sizeof shape->symbol_of_rank);
    memset(shape->rank_of_symbol, 255, sizeof shape->rank_of_symbol);

    struct builder builder; /* its arrays are filled before they are read */
    builder.shape = shape;
    builder.group_count = builder.groups_placed = builder.node_count = 0;
    find_groups(&builder, lengths);
    grow(&builder, 0, 0);
}

void hfr_shape_fill_lookup(struct hfr_decoded *lookup, unsigned bits, const struct hfr_shape *shape)
{
    memset(lookup, 0, sizeof *lookup << bits);
    for (unsigned rank = 0; rank < shape->symbol_count; rank++) {
        const uint8_t symbol = shape->symbol_of_rank[rank];
        const uint8_t length = shape->length[symbol];
        if (length <= bits)
            for (uint32_t at = shape->word[symbol]; at < 1U << bits; at += 1U << length)
                lookup[at] = (struct hfr_decoded){symbol, length};
    }
}

void hfr_shape_build_static(struct hfr_shape *shape, const uint8_t lengths[256])
{
    hfr_shape_build(shape, lengths);
    hfr_shape_fill_lookup(shape->lookup, HFR_LOOKUP_BITS, shape);
    shape->has_lookup = true;
}
