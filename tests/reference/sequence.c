/* "Sequences": runs of symbols, word by word or node by node. */
#include "reference/reference.h"

static uint8_t take_code_word(struct bit_string *string, const struct code *code)
{
    const struct node *node = &code->nodes[0];
    while (!node->group)
        node = node->child[take_bits(string, 1)];
    census.widths[census.current][WORD_BY_WORD] |= 1U << node->group->width;
    return code->sorted[node->group->first + take_bits(string, node->group->width)];
}

static void take_group(struct input *input, const struct code *code, const struct group *group,
                       uint8_t *list, size_t n)
{
    const size_t w = group->width;
    const size_t c = (n + 7) / 8;
    const uint8_t *rows = take_bytes(input, w * c);
    for (size_t j = 0; j < c; j++) {
        uint64_t column = 0;
        for (size_t row = 0; row < w; row++)
            column |= (uint64_t)rows[row * c + j] << (8 * row);
        for (size_t k = 0; k < 8 && k * c + j < n; k++) {
            const uint64_t index = (column >> (k * w)) % (1U << w);
            list[k * c + j] = code->sorted[group->first + index];
        }
    }
    census.widths[census.current][NODE_BY_NODE] |= 1U << w;
}

/* Fills the node's list of n symbols. */
static void take_node(struct input *input, const struct code *code, const struct node *node,
                      uint8_t *list, size_t n)
{
    if (n == 0)
        return;
    if (node->group) {
        take_group(input, code, node->group, list, n);
        return;
    }

    struct bit_string string = {.input = input};
    bool under_1[RUN_SIZE];
    size_t ones = 0;
    for (size_t i = 0; i < n; i++) {
        under_1[i] = take_bits(&string, 1);
        ones += under_1[i];
    }

    uint8_t list_0[RUN_SIZE] = {0};
    uint8_t list_1[RUN_SIZE] = {0};
    take_node(input, code, node->child[0], list_0, n - ones);
    take_node(input, code, node->child[1], list_1, ones);

    /* The 0-child's list is in order, and the 1-child's in reverse. */
    size_t zeros = 0;
    for (size_t i = 0; i < n; i++)
        list[i] = under_1[i] ? list_1[--ones] : list_0[zeros++];
}

static void take_run(struct input *input, const struct code *code, uint8_t *symbols, size_t count)
{
    if (count >= NODE_BY_NODE_MIN) {
        take_node(input, code, &code->nodes[0], symbols, count);
        return;
    }
    struct bit_string string = {.input = input};
    for (size_t i = 0; i < count; i++)
        symbols[i] = take_code_word(&string, code);
}

void take_sequence(struct input *input, const struct code *code, uint8_t *symbols, size_t count)
{
    for (size_t done = 0; done < count; done += RUN_SIZE)
        take_run(input, code, symbols + done, count - done < RUN_SIZE ? count - done : RUN_SIZE);
}
