#include "kernel/words.h"

#include "base/bits.h"

enum { LOOKUP_BITS = 9, LOOKUP_SIZE = 1 << LOOKUP_BITS };

struct decoded {
    uint8_t symbol;
    uint8_t length; /* 0 in the lookup table for a longer word */
};

uint8_t *hfr_encode_words(uint8_t *dst, const uint8_t *limit, const uint8_t *symbols, size_t count,
                          const struct hfr_shape *shape)
{
    struct hfr_bit_writer writer = {.next = dst};
    for (size_t i = 0; i < count; i++) {
        const unsigned length = shape->length[symbols[i]];
        if (length == 0 || writer.next > limit)
            return NULL;
        hfr_put_bits(&writer, shape->word[symbols[i]], length);
    }
    uint8_t *const end = hfr_bits_end(&writer);
    return end <= limit ? end : NULL;
}

static void fill_lookup(struct decoded lookup[LOOKUP_SIZE], const struct hfr_shape *shape)
{
    memset(lookup, 0, LOOKUP_SIZE * sizeof *lookup);
    for (unsigned rank = 0; rank < shape->symbol_count; rank++) {
        const uint8_t symbol = shape->symbol_of_rank[rank];
        const uint8_t length = shape->length[symbol];
        if (length <= LOOKUP_BITS)
            for (uint32_t bits = shape->word[symbol]; bits < LOOKUP_SIZE; bits += 1U << length)
                lookup[bits] = (struct decoded){symbol, length};
    }
}

static struct decoded walk_tree(uint64_t bits, const struct hfr_shape *shape)
{
    const struct hfr_node *node = shape->nodes;
    for (; node->one_child; bits >>= 1)
        node = bits & 1 ? &shape->nodes[node->one_child] : node + 1;
    const uint8_t symbol = shape->symbol_of_rank[node->first_rank + bits % (1U << node->width)];
    return (struct decoded){symbol, shape->length[symbol]};
}

const uint8_t *hfr_decode_words(uint8_t *symbols, size_t count, const uint8_t *src,
                                const uint8_t *end, const struct hfr_shape *shape)
{
    struct decoded lookup[LOOKUP_SIZE];
    fill_lookup(lookup, shape);

    const size_t size = (size_t)(end - src);
    size_t position = 0;
    for (size_t i = 0; i < count;) {
        uint64_t bits = hfr_peek_bits(src, size, position);
        const size_t last_start = position + HFR_PEEK_BITS - HFR_CODE_LENGTH_MAX;
        for (; i < count && position <= last_start; i++) {
            struct decoded word = lookup[bits % LOOKUP_SIZE];
            if (word.length == 0)
                word = walk_tree(bits, shape);
            symbols[i] = word.symbol;
            bits >>= word.length;
            position += word.length;
        }
    }
    const size_t used = hfr_divide_up(position, 8);
    return used <= size ? src + used : NULL;
}
