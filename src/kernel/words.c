#include "kernel/words.h"

#include "base/bits.h"

/* A table that serves one run is smaller than a static code's, as it must be filled each time. */
enum { OWN_LOOKUP_BITS = 9 };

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

static struct hfr_decoded walk_tree(uint64_t bits, const struct hfr_shape *shape)
{
    const struct hfr_node *node = shape->nodes;
    for (; node->one_child; bits >>= 1)
        node = bits & 1 ? &shape->nodes[node->one_child] : node + 1;
    const uint8_t symbol = shape->symbol_of_rank[node->first_rank + bits % (1U << node->width)];
    return (struct hfr_decoded){symbol, shape->length[symbol]};
}

const uint8_t *hfr_decode_words(uint8_t *symbols, size_t count, const uint8_t *src,
                                const uint8_t *end, const struct hfr_shape *shape)
{
    struct hfr_decoded own_lookup[1 << OWN_LOOKUP_BITS];
    if (!shape->has_lookup)
        hfr_shape_fill_lookup(own_lookup, OWN_LOOKUP_BITS, shape);
    const struct hfr_decoded *const lookup = shape->has_lookup ? shape->lookup : own_lookup;
    const size_t mask = (1U << (shape->has_lookup ? HFR_LOOKUP_BITS : OWN_LOOKUP_BITS)) - 1;

    const size_t size = (size_t)(end - src);
    size_t position = 0;
    for (size_t i = 0; i < count;) {
        /* A fixed number of words for each load, so that the branches are predictable. */
        uint64_t bits = hfr_peek_bits(src, size, position);
        const size_t stop = hfr_min(i + HFR_PEEK_BITS / HFR_LOOKUP_BITS, count);
#pragma GCC unroll 5
        for (; i < stop; i++) {
            const struct hfr_decoded word = lookup[bits & mask];
            if (word.length == 0)
                break;
            symbols[i] = word.symbol;
            bits >>= word.length;
            position += word.length;
        }
        if (i < stop) {
            const struct hfr_decoded word = walk_tree(hfr_peek_bits(src, size, position), shape);
            symbols[i++] = word.symbol;
            position += word.length;
        }
    }
    const size_t used = hfr_divide_up(position, 8);
    return used <= size ? src + used : NULL;
}
