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

static void find_groups(struct builder *builder, const uint8_t lengths[256])
{
    unsigned with_length[HFR_CODE_LENGTH_MAX + 1] = {0};
    for (unsigned symbol = 0; symbol < 256; symbol++)
        if (lengths[symbol] != 0)
            with_length[lengths[symbol]]++;

    unsigned start[HFR_CODE_LENGTH_MAX + 1] = {0};
    unsigned first = 0;
    for (unsigned length = 1; length <= HFR_CODE_LENGTH_MAX; length++) {
        start[length] = first;
        for (unsigned left = with_length[length]; left > 0;) {
            const uint8_t width = (uint8_t)hfr_min(hfr_floor_log2(left), HFR_GROUP_WIDTH_MAX);
            add_group(builder, (struct group){(uint8_t)(length - width), width, (uint8_t)first});
            first += 1U << width;
            left -= 1U << width;
        }
    }
    for (unsigned symbol = 0; symbol < 256; symbol++)
        if (lengths[symbol] != 0)
            builder->by_length[start[lengths[symbol]]++] = (uint8_t)symbol;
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
    memcpy(shape->length, lengths, sizeof shape->length);
    memset(shape->symbol_of_rank, 0, sizeof shape->symbol_of_rank);
    memset(shape->rank_of_symbol, 255, sizeof shape->rank_of_symbol);

    struct builder builder = {.shape = shape};
    find_groups(&builder, lengths);
    grow(&builder, 0, 0);
}
