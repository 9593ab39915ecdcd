/* The parser of the fast levels, included after parse_template.h. It takes a match at the first
 * position that has one. The use of two tables is from zstd's "double fast" strategy.
 *
 * A mispredicted branch costs as much as measuring several candidates. So the only unpredictable
 * branch is on whether a position has a candidate at all; the best of up to three is then taken
 * without one.
 */

enum {
    GREEDY_LENGTH_MIN = 4,
    LONG_TABLE_BYTES = 8, /* that are hashed for the second table */
    BYTE_GAIN_BITS = 4,   /* what a matched byte is taken to save */
    /* A rating packs a candidate into one number, so that the best is simply the highest. These
     * fields lie above its offset. */
    DELAY_SHIFT = 24,
    LENGTH_SHIFT = 32,
    GAIN_SHIFT = 40,
};

/* Rates the match that begins `delay` bytes after `at`. `cost` is that of its offset, in bits. */
HFR_INLINE uint64_t rate(const uint8_t *at, size_t delay, uint32_t offset, unsigned cost)
{
    const uint64_t length = equal_prefix(at + delay, at + delay - offset);
    const uint64_t gain = BYTE_GAIN_BITS * length + HFR_POSITION_BITS - cost; /* never negative */
    return gain << GAIN_SHIFT | length << LENGTH_SHIFT | (uint64_t)delay << DELAY_SHIFT | offset;
}

HFR_INLINE uint64_t better(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

struct tables {
    const uint8_t *data;
    uint32_t *entries; /* the short table, and then the long one */
    struct hfr_search search;
};

/* Each enters a position, and returns what hfr_exchange() does. */
HFR_INLINE uint32_t exchange_short(const struct tables *tables, size_t at)
{
    const struct hfr_search *const search = &tables->search;
    return hfr_exchange(tables->entries,
                        hfr_hash_at(tables->data + at, search->short_bytes, search->short_bits),
                        at);
}

HFR_INLINE uint32_t exchange_long(const struct tables *tables, size_t at)
{
    const struct hfr_search *const search = &tables->search;
    return hfr_exchange(tables->entries + ((size_t)1 << search->short_bits),
                        hfr_hash_at(tables->data + at, LONG_TABLE_BYTES, search->long_bits), at);
}

HFR_INLINE uint32_t or_else(uint32_t offset, uint32_t fallback)
{
    return offset < HFR_NO_OFFSET ? offset : fallback;
}

/* Entering every position of a match would take longer than all the rest. Its ends matter most. */
HFR_INLINE void enter_match(const struct tables *tables, size_t start, size_t end, bool two_tables)
{
    exchange_short(tables, start + 2);
    if (two_tables) {
        exchange_long(tables, start + 2);
        exchange_long(tables, end - 2);
    }
    exchange_short(tables, end - (two_tables ? 1 : 2));
}

HFR_INLINE void parse_greedily(struct hfr_finder *finder, struct hfr_commands *commands,
                               size_t until, size_t count_limit, const struct hfr_search *search,
                               bool two_tables)
{
    const uint8_t *const data = finder->data;
    const struct tables tables = {data, finder->short_table, *search};
    struct output output = open_output(commands);
    size_t anchor = finder->anchor;
    size_t at = finder->position;
    uint32_t recent = finder->recent[0];

    while (at < until) {
        uint32_t offset = exchange_short(&tables, at);
        if (two_tables)
            offset = or_else(exchange_long(&tables, at), offset);
        if (two_tables && hfr_load(data + at + 1, 4) == hfr_load(data + at + 1 - recent, 4))
            offset = or_else(offset, recent);
        if (offset >= HFR_NO_OFFSET) {
            at += 1 + ((at - anchor) >> tables.search.skip_shift);
            continue;
        }

        uint64_t best = better(rate(data + at, 0, offset, hfr_floor_log2(offset)),
                               rate(data + at, 1, recent, 0));
        if (two_tables) {
            const uint32_t next = or_else(exchange_long(&tables, at + 1), offset);
            best = better(best, rate(data + at, 1, next, hfr_floor_log2(next)));
        }
        size_t length = (uint8_t)(best >> LENGTH_SHIFT);
        if (__builtin_expect(length < GREEDY_LENGTH_MIN, 0)) {
            at += 2; /* past all that has been entered */
            continue;
        }
        const size_t found = at;
        at += (uint8_t)(best >> DELAY_SHIFT);
        recent = best % (1U << DELAY_SHIFT);
        if (length == PREFIX_MAX)
            length = long_match_length(data + at, recent, data + finder->size);

        const size_t back = equal_before(data, at, recent, at - anchor);
        add_command(&output, data + anchor, at - back - anchor, length + back, recent);
        at = anchor = at + length;
        if (at >= until || output.count == count_limit)
            break;
        enter_match(&tables, found, at, two_tables);
    }
    close_output(&output);
    finder->anchor = anchor;
    finder->position = at;
    finder->recent[0] = recent;
}
