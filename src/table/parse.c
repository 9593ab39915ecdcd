/* Two ways to cut data into phrases: a fast greedy parse, and an optimal one by dynamic
 * programming. Both walk the trie of matcher.h. */
#include "table/parse.h"

#include "base/util.h"

/* Each step through the trie waits for a load. To overlap those waits, the greedy parse splits
 * the input into lanes and interleaves their steps. A boundary between lanes may break a phrase,
 * so short input gets one lane. */
enum { LANE_COUNT = 4, LANE_SIZE_MIN = 1024, ROUNDS_MIN = 8 };

struct lane {
    const uint8_t *next;
    uint32_t *found; /* receives the last cell of each match */
    uint32_t cell;
};

/* Moves on by at most one byte. Written without branches, as no CPU can predict where a match
 * ends. */
HFR_INLINE void step(struct lane *lane, const uint32_t *cells)
{
    const uint32_t cell = lane->cell;
    const uint8_t byte = *lane->next;
    const uint32_t child = cells[hfr_cell_base(cell) ^ byte];
    const size_t missed = (uint8_t)child != byte;
    const size_t keep = missed - 1;
    *lane->found = cell;
    lane->found += missed;
    lane->next -= (ptrdiff_t)(keep | hfr_cell_excess(cell)); /* -1 on a hit */
    lane->cell = ((child ^ HFR_ROOT_CELL) & (uint32_t)keep) ^ HFR_ROOT_CELL;
}

/* Steps all lanes until one is near its end. */
static void walk_together(struct lane lanes[LANE_COUNT], const uint8_t *const ends[LANE_COUNT],
                          const uint32_t *cells)
{
    for (;;) {
        size_t rounds = SIZE_MAX;
        for (size_t i = 0; i < LANE_COUNT; i++)
            rounds = hfr_min(rounds, (size_t)(ends[i] - lanes[i].next));
        if (rounds < ROUNDS_MIN)
            return;
        struct lane a = lanes[0];
        struct lane b = lanes[1];
        struct lane c = lanes[2];
        struct lane d = lanes[3];
        for (; rounds > 0; rounds--) {
            step(&a, cells);
            step(&b, cells);
            step(&c, cells);
            step(&d, cells);
        }
        lanes[0] = a;
        lanes[1] = b;
        lanes[2] = c;
        lanes[3] = d;
    }
}

/* Returns the end of the cells found. */
static const uint32_t *walk_alone(struct lane lane, const uint8_t *end,
                                  const struct hfr_matcher *matcher)
{
    while (lane.next < end || lane.cell != HFR_ROOT_CELL) {
        while (lane.next < end && hfr_matcher_descend(matcher, &lane.cell, *lane.next))
            lane.next++;
        *lane.found++ = lane.cell;
        lane.next -= hfr_cell_excess(lane.cell);
        lane.cell = HFR_ROOT_CELL;
    }
    return lane.found;
}

size_t hfr_parse_greedy(uint16_t *tokens, const uint8_t *src, size_t size,
                        const struct hfr_matcher *matcher, struct hfr_parse_scratch *scratch)
{
    const size_t lane_count = size < LANE_COUNT * LANE_SIZE_MIN ? 1 : LANE_COUNT;
    const size_t lane_size = size / lane_count;
    struct lane lanes[LANE_COUNT];
    const uint8_t *ends[LANE_COUNT];
    for (size_t i = 0; i < lane_count; i++) {
        const size_t start = i * lane_size;
        lanes[i] = (struct lane){src + start, scratch->words + start, HFR_ROOT_CELL};
        ends[i] = src + (i + 1 == lane_count ? size : start + lane_size);
    }
    if (lane_count == LANE_COUNT)
        walk_together(lanes, ends, matcher->cells);

    size_t count = 0;
    for (size_t i = 0; i < lane_count; i++) {
        const uint32_t *end = walk_alone(lanes[i], ends[i], matcher);
        for (const uint32_t *cell = scratch->words + i * lane_size; cell < end; cell++)
            tokens[count++] = hfr_matcher_phrase(matcher, *cell);
    }
    return count;
}

size_t hfr_parse_cheapest(uint16_t *tokens, const uint8_t *src, size_t size,
                          const struct hfr_matcher *matcher, const uint8_t *code_lengths,
                          struct hfr_parse_scratch *scratch)
{
    /* From the back: the cheapest way from each place to the end, and the phrase it begins with. */
    uint32_t *bits_to_end = scratch->words;
    bits_to_end[size] = 0;
    for (size_t at = size; at-- > 0;) {
        uint64_t best = UINT64_MAX;
        uint32_t cell = HFR_ROOT_CELL;
        for (size_t next = at; next < size && hfr_matcher_descend(matcher, &cell, src[next]);) {
            /* A node that is only a prefix yields the last complete phrase again, which is
             * harmless and saves a branch. */
            const size_t end = ++next - hfr_cell_excess(cell);
            const uint16_t phrase = hfr_matcher_phrase(matcher, cell);
            const uint64_t bits = code_lengths[phrase] + bits_to_end[end];
            const uint64_t offer = bits << 32 | (uint64_t)phrase << 8 | (end - at);
            best = offer < best ? offer : best;
        }
        bits_to_end[at] = (uint32_t)(best >> 32);
        tokens[at] = (uint16_t)(best >> 8);
        scratch->sizes[at] = (uint8_t)best;
    }

    size_t count = 0;
    for (size_t at = 0; at < size; at += scratch->sizes[at])
        tokens[count++] = tokens[at];
    return count;
}
