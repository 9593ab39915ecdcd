/* "Code lengths" and "The tree of a code". */
#include "reference/reference.h"

static void take_lengths(struct input *input, uint8_t lengths[SYMBOLS])
{
    struct bit_string string = {.input = input};
    unsigned length = 0;
    for (unsigned symbol = 0; symbol < SYMBOLS;) {
        const unsigned number = take_bits(&string, 4);
        unsigned times = 1;
        if (number < 13)
            length = number;
        else if (number == 13)
            length = 13 + take_bits(&string, 4);
        else if (number == 14)
            times = 2 + take_bits(&string, 4);
        else
            times = 18 + take_bits(&string, 8);

        must(length <= CODE_LENGTH_MAX, "no code length exceeds 24");
        must(symbol + times <= SYMBOLS, "a repeat stops at the 256th length");
        while (times-- > 0)
            lengths[symbol++] = (uint8_t)length;
    }
}

unsigned group_width(unsigned members, unsigned widest)
{
    unsigned width = 0;
    while (width < widest && (2U << width) <= members)
        width++;
    return width;
}

/* Step 1. */
static void make_groups(struct code *code)
{
    unsigned listed = 0;
    unsigned grouped = 0;
    code->group_count = 0;
    for (unsigned length = 1; length <= CODE_LENGTH_MAX; length++) {
        for (unsigned symbol = 0; symbol < SYMBOLS; symbol++)
            if (code->lengths[symbol] == length)
                code->sorted[listed++] = (uint8_t)symbol;
        while (grouped < listed) {
            const unsigned width = group_width(listed - grouped, GROUP_WIDTH_MAX);
            code->groups[code->group_count++] = (struct group){grouped, width, length - width};
            grouped += 1U << width;
        }
    }
}

/* Step 2: an insertion sort, which keeps the order among equals. */
static void order_groups(struct code *code)
{
    for (unsigned i = 1; i < code->group_count; i++) {
        const struct group group = code->groups[i];
        unsigned place = i;
        for (; place > 0 && code->groups[place - 1].depth > group.depth; place--)
            code->groups[place] = code->groups[place - 1];
        code->groups[place] = group;
    }
}

/* Step 3. Because the code is complete, the groups run out just as the tree is whole. */
static const struct node *grow(struct code *code, unsigned depth, unsigned *next_group)
{
    struct node *node = &code->nodes[code->node_count++];
    if (code->groups[*next_group].depth == depth) {
        node->group = &code->groups[(*next_group)++];
    } else {
        node->group = NULL;
        node->child[0] = grow(code, depth + 1, next_group);
        node->child[1] = grow(code, depth + 1, next_group);
    }
    return node;
}

void build_tree(struct code *code)
{
    unsigned next_group = 0;
    make_groups(code);
    order_groups(code);
    code->node_count = 0;
    grow(code, 0, &next_group);
}

void check_complete(const struct code *code)
{
    uint64_t space = 0;
    for (unsigned symbol = 0; symbol < SYMBOLS; symbol++)
        if (code->lengths[symbol] != 0)
            space += CODE_SHARE(code->lengths[symbol]);
    must(space <= CODE_SPACE, "a code is not over-subscribed");
    must(space >= CODE_SPACE, "a code is complete");
}

void take_code(struct input *input, struct code *code)
{
    take_lengths(input, code->lengths);
    check_complete(code);
    build_tree(code);
}
