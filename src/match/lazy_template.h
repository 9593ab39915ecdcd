/* The parser of the higher levels, included after parse_template.h.
 *
 * Each hash has a row with its last 16 positions, which fills a cache line, and one comparison
 * picks those with the right tag. The idea is from zstd's row match finder. In very repetitive data
 * a row is soon overwritten, so a second table keeps the last place of each longer string. A match
 * is put off while the next byte begins a better one, as in zlib.
 *
 * The including kernel defines:
 *
 *   uint32_t tags_equal(const uint32_t row[16], uint32_t entry);   a bit for each of the row */

enum {
    LONG_HASH_BYTES = 12,
    ROWS_AHEAD = 8, /* how many positions early a row is fetched */
    /* Of a long match, only this many positions at each end are entered. */
    ENTERED_AT_START = 96,
    ENTERED_AT_END = 32,
    LONG_ENOUGH = 128, /* a match that ends the search */

    /* Gains are in half bits. */
    BYTE_GAIN = 9,
    OFFSET_COST = 14, /* and a bit for each doubling */
    RECENT_COST = 6,
    DELAY_COST = 6, /* of each byte by which a match is put off */
};

struct match {
    size_t length;
    uint32_t offset;
    int gain;
};

HFR_INLINE uint32_t row_hash(const struct hfr_finder *finder, size_t position)
{
    return hfr_hash_at(finder->data + position, finder->search.short_bytes,
                       finder->search.short_bits - HFR_ROW_BITS);
}

HFR_INLINE uint32_t long_hash(const struct hfr_finder *finder, size_t position)
{
    const uint8_t *const bytes = finder->data + position;
    const uint64_t rest = hfr_load(bytes + 8, LONG_HASH_BYTES - 8) * UINT64_C(0xff51afd7ed558ccd);
    return hfr_hash_word(hfr_load(bytes, 8) ^ rest, 8, finder->search.long_bits);
}

HFR_INLINE uint32_t *row_for(const struct hfr_finder *finder, uint32_t hash)
{
    return finder->short_table + (size_t)(hash >> HFR_TAG_BITS) * HFR_ROW_SIZE;
}

HFR_INLINE void enter_next(struct hfr_finder *finder)
{
    const size_t position = finder->hashed++;
    __builtin_prefetch(row_for(finder, row_hash(finder, position + ROWS_AHEAD)));
    __builtin_prefetch(finder->long_table +
                       (long_hash(finder, position + ROWS_AHEAD) >> HFR_TAG_BITS));

    const uint32_t hash = row_hash(finder, position);
    uint8_t *const head = finder->row_heads + (hash >> HFR_TAG_BITS);
    const uint8_t place = (uint8_t)((*head - 1U) % HFR_ROW_SIZE);
    *head = place;
    row_for(finder, hash)[place] = hfr_entry(hash, position);
    hfr_enter(finder->long_table, long_hash(finder, position), position);
}

HFR_INLINE void enter_up_to(struct hfr_finder *finder, size_t position)
{
    if (position - finder->hashed > ENTERED_AT_START + ENTERED_AT_END) {
        for (size_t i = 0; i < ENTERED_AT_START; i++)
            enter_next(finder);
        finder->hashed = position - ENTERED_AT_END;
    }
    while (finder->hashed < position)
        enter_next(finder);
}

HFR_INLINE void try_offset(struct match *best, const struct hfr_finder *finder, size_t position,
                           uint32_t offset, int cost)
{
    const size_t length =
        match_length(finder->data + position, offset, finder->data + finder->size);
    const int gain = (int)length * BYTE_GAIN - cost;
    if (gain > best->gain && length >= HFR_MATCH_MIN)
        *best = (struct match){length, offset, gain};
}

HFR_INLINE void try_new_offset(struct match *best, const struct hfr_finder *finder, size_t position,
                               uint32_t offset)
{
    try_offset(best, finder, position, offset, OFFSET_COST + 2 * (int)hfr_floor_log2(offset));
}

/* The best match that gains more than `least`. Its length is 0 if there is none. */
HFR_INLINE struct match find_best(struct hfr_finder *finder, size_t position, int least)
{
    enter_up_to(finder, position);
    struct match best = {0, 0, least};
    try_offset(&best, finder, position, finder->recent[0], RECENT_COST);
    try_offset(&best, finder, position, finder->recent[1], RECENT_COST + 2);

    const uint32_t hash = row_hash(finder, position);
    const uint32_t entry = hfr_entry(hash, position);
    const uint32_t *const row = row_for(finder, hash);
    const unsigned head = finder->row_heads[hash >> HFR_TAG_BITS];
    const uint32_t same_tag = tags_equal(row, entry);
    uint32_t hits = (same_tag << HFR_ROW_SIZE | same_tag) >> head & 0xffff; /* newest first */
    for (unsigned left = finder->search.candidates;
         hits != 0 && left > 0 && best.length < LONG_ENOUGH; left--, hits &= hits - 1) {
        const unsigned place = (head + (unsigned)__builtin_ctz(hits)) % HFR_ROW_SIZE;
        try_new_offset(&best, finder, position, entry - row[place]);
    }

    const uint32_t far_hash = long_hash(finder, position);
    const uint32_t far =
        hfr_entry(far_hash, position) - finder->long_table[far_hash >> HFR_TAG_BITS];
    if (far < HFR_NO_OFFSET)
        try_new_offset(&best, finder, position, far);
    return best;
}

static void parse_lazily(struct hfr_finder *shared, struct hfr_commands *commands, size_t until,
                         size_t count_limit)
{
    struct hfr_finder finder = *shared; /* a copy that the stores to the tables cannot alias */
    struct output output = open_output(commands);
    size_t at = finder.position;
    while (at < until && output.count < count_limit) {
        struct match best = find_best(&finder, at, 0);
        if (best.length == 0) {
            at += 1 + ((at - finder.anchor) >> finder.search.skip_shift);
            continue;
        }
        for (size_t delay = 1;
             delay <= finder.search.lookahead && at + delay < until && best.length < LONG_ENOUGH;
             delay++) {
            const struct match later =
                find_best(&finder, at + delay, best.gain + DELAY_COST * (int)delay);
            if (later.length != 0) {
                best = later;
                at += delay;
                delay = 0;
            }
        }

        const size_t back = equal_before(finder.data, at, best.offset, at - finder.anchor);
        add_command(&output, finder.data + finder.anchor, at - back - finder.anchor,
                    best.length + back, best.offset);
        if (best.offset != finder.recent[0]) {
            finder.recent[1] = finder.recent[0];
            finder.recent[0] = best.offset;
        }
        at = finder.anchor = at + best.length;
    }
    close_output(&output);
    finder.position = at;
    *shared = finder;
}
