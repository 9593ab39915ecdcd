/* Searches for code lengths that trade a little size for coding speed.
 *
 * The kernel's time depends on how many inner nodes each symbol passes, and on the number of
 * nodes; a flat group of 2^n symbols is nearly free (kernel/shape.h). So a code is fast when the
 * number of symbols of each length is a power of two, or a sum of very few.
 *
 * This is a beam search down the tree. Each step gives the current length to the heaviest
 * symbols still unplaced, and an entropy bound on the rest ranks the partial codes. */
#include "code/quick_lengths.h"

#include "base/util.h"
#include "code/huffman.h"
#include "kernel/log2.h"
#include "kernel/shape.h"

/* Costs are in bits of output times HFR_LOG2_UNIT, and time is priced in the same unit. */
enum {
    GROUP_COST = 1,    /* for each group, and each symbol of the input */
    WEIGHT_SCALE = 16, /* lets an unseen symbol weigh less than one seen once */
    /* A symbol's ideal length rounds to the current one from about 1/sqrt(2) of a node's share. */
    NATURAL_PERCENT = 72,
};

/* Heaviest first. Each sum runs from its symbol to the last. */
struct symbols {
    uint64_t node_cost; /* for each symbol that passes an inner node */
    size_t count;
    uint8_t value[256];
    uint64_t sum[256 + 1];
    uint64_t log_sum[256 + 1]; /* of weight * log2(weight) */
};

struct partial_code {
    size_t placed;
    size_t open; /* nodes at the next length */
    uint64_t cost;
    uint64_t estimate; /* with the rest */
    uint16_t with_length[HFR_CODE_LENGTH_MAX + 1];
};

struct beam {
    struct partial_code codes[HFR_QUICKEN_BREADTH_MAX]; /* best first */
    size_t count;
    size_t breadth;
};

static uint64_t log2_of(uint64_t value)
{
    return hfr_log2((int32_t)value);
}

static uint64_t length_cost(const struct symbols *symbols, size_t first, size_t count,
                            size_t length)
{
    if (count == 0)
        return 0;
    size_t depths = 0;
    size_t groups = 0;
    for (size_t left = count; left > 0; groups++) {
        const size_t width = hfr_min(hfr_floor_log2(left), HFR_GROUP_WIDTH_MAX);
        depths += (length - width) << width;
        left -= (size_t)1 << width;
    }
    const uint64_t weight = symbols->sum[first] - symbols->sum[first + count];
    return weight * (length * HFR_LOG2_UNIT +
                     (uint32_t)(depths * symbols->node_cost) / (uint32_t)count) +
           groups * GROUP_COST * symbols->sum[0];
}

/* How many of the next symbols each weigh at least `percent` of an open node's fair share. */
static size_t count_heavy(const struct symbols *symbols, size_t first, size_t open,
                          unsigned percent)
{
    const uint64_t *sum = symbols->sum + first;
    size_t low = 0;
    for (size_t span = open; span > 1; span -= span / 2) {
        const size_t at = low + span / 2 - 1;
        low = (sum[at] - sum[at + 1]) * (open - at) * 100 >= sum[at] * percent ? at + 1 : low;
    }
    return low;
}

/* The symbols too heavy for `length` get just that, and the others their entropy. */
static uint64_t estimate_rest(const struct symbols *symbols, size_t first, size_t open,
                              size_t length)
{
    const size_t heavy = count_heavy(symbols, first, open, 100);
    const uint64_t weight = symbols->sum[first];
    const uint64_t light = symbols->sum[first + heavy];
    const uint64_t depth = (length + 1) * HFR_LOG2_UNIT - log2_of(open);
    return weight * (length * HFR_LOG2_UNIT + depth * symbols->node_cost / HFR_LOG2_UNIT) +
           light * (log2_of(light) - log2_of(open - heavy)) - symbols->log_sum[first + heavy];
}

static void offer(struct beam *beam, const struct partial_code *code)
{
    size_t at = 0;
    for (; at < beam->count && beam->codes[at].estimate <= code->estimate; at++)
        if (beam->codes[at].placed == code->placed && beam->codes[at].open == code->open)
            return;
    if (at == beam->breadth)
        return;
    beam->count = hfr_min(beam->count + 1, beam->breadth);
    memmove(&beam->codes[at + 1], &beam->codes[at], (beam->count - 1 - at) * sizeof *code);
    beam->codes[at] = *code;
}

static struct partial_code place(const struct partial_code *code, size_t count, size_t length,
                                 const struct symbols *symbols)
{
    struct partial_code next = *code;
    next.with_length[length] = (uint16_t)count;
    next.cost += length_cost(symbols, code->placed, count, length);
    next.placed += count;
    next.open = 2 * (code->open - count);
    return next;
}

/* Tries the round numbers near what Huffman's method would give this length. */
static void extend(struct beam *beam, const struct partial_code *code, size_t length,
                   unsigned limit, const struct symbols *symbols)
{
    const size_t left = symbols->count - code->placed;
    const size_t fewest =
        2 * code->open > left ? 2 * code->open - left : 0; /* or nodes stay empty */
    const size_t natural =
        hfr_max(count_heavy(symbols, code->placed, code->open, NATURAL_PERCENT), fewest);
    const size_t power = natural > 0 ? (size_t)1 << hfr_floor_log2(natural) : 0;
    const size_t choices[] = {hfr_max(power / 2, fewest), power, power + power / 2,
                              hfr_max(2 * power, 1)};

    size_t lowest = fewest;
    for (size_t i = 0; i < HFR_COUNT_OF(choices); i++) {
        if (choices[i] < lowest || choices[i] >= code->open ||
            left - choices[i] > (uint64_t)(code->open - choices[i]) << (limit - length))
            continue;
        lowest = choices[i] + 1;
        struct partial_code next = place(code, choices[i], length, symbols);
        next.estimate = next.cost + estimate_rest(symbols, next.placed, next.open, length + 1);
        offer(beam, &next);
    }
}

/* Improves on `best`, a complete code, if it can. */
static void search(struct partial_code *best, const struct symbols *symbols,
                   struct hfr_quicken_options options)
{
    struct beam beams[2];
    beams[0].codes[0] = (struct partial_code){.open = 2};
    beams[0].count = 1;
    beams[0].breadth = beams[1].breadth = options.breadth;
    for (size_t length = 1; length <= options.limit; length++) {
        const struct beam *current = &beams[(length - 1) % 2];
        struct beam *next = &beams[length % 2];
        next->count = 0;
        for (size_t i = 0; i < current->count && current->codes[i].estimate < best->cost; i++) {
            const struct partial_code *code = &current->codes[i];
            if (code->placed + code->open < symbols->count) {
                extend(next, code, length, options.limit, symbols);
                continue;
            }
            const struct partial_code complete = place(code, code->open, length, symbols);
            if (complete.cost < best->cost)
                *best = complete;
        }
    }
}

static void list_symbols(struct symbols *symbols, const uint8_t lengths[256],
                         const uint64_t counts[256], uint64_t unseen)
{
    struct hfr_tree_node leaves[2 * 256]; /* lightest first */
    const size_t seen = hfr_sort_leaves(leaves, counts, 256);
    symbols->count = seen;
    for (size_t value = 0; unseen > 0 && value < 256; value++)
        if (counts[value] == 0 && lengths[value] != 0)
            symbols->value[symbols->count++] = (uint8_t)value;

    const uint64_t each = unseen > 0 ? 1 + WEIGHT_SCALE * unseen / 256 : 1;
    const uint64_t each_log = each * log2_of(each);
    for (size_t at = seen; at <= symbols->count; at++) {
        symbols->sum[at] = (symbols->count - at) * each;
        symbols->log_sum[at] = (symbols->count - at) * each_log;
    }
    for (size_t at = seen; at-- > 0;) {
        const struct hfr_tree_node *leaf = &leaves[seen - 1 - at];
        const uint64_t weight = WEIGHT_SCALE * leaf->weight;
        symbols->value[at] = (uint8_t)leaf->symbol;
        symbols->sum[at] = symbols->sum[at + 1] + weight;
        symbols->log_sum[at] = symbols->log_sum[at + 1] + weight * log2_of(weight);
    }
}

void hfr_quicken_lengths(uint8_t lengths[256], const uint64_t counts[256],
                         struct hfr_quicken_options options)
{
    struct symbols symbols;
    symbols.node_cost = HFR_LOG2_UNIT / options.nodes_per_bit;
    list_symbols(&symbols, lengths, counts, options.unseen);
    struct partial_code best = {0};
    for (size_t at = 0; at < symbols.count; at++)
        best.with_length[lengths[symbols.value[at]]]++;
    for (size_t length = 1; length <= HFR_CODE_LENGTH_MAX; length++) {
        best.cost += length_cost(&symbols, best.placed, best.with_length[length], length);
        best.placed += best.with_length[length];
    }

    search(&best, &symbols, options);
    size_t at = 0;
    for (size_t length = 1; length <= HFR_CODE_LENGTH_MAX; length++)
        for (size_t i = 0; i < best.with_length[length]; i++)
            lengths[symbols.value[at++]] = (uint8_t)length;
}
