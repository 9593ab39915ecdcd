/* Rewrites a section so that its literals are phrases of the table. The match finder has already
 * run, and knows nothing of the table. This walks the same bytes phrase by phrase, and drops
 * each match whose bytes are cheaper as phrases. */
#include "block/phrase_literals.h"

#include "base/bits.h"

enum {
    /* What a command takes besides the plain bits of its offset, with a new offset or a recent. */
    COMMAND_BITS = 13,
    REPEAT_COMMAND_BITS = 10,
    PORTION_COMMANDS = 4096, /* whose bytes, as phrases, would usually fit a section */
    OVERHANG_QUARTERS = 3,   /* of its share, for a phrase that ends past a match */
    LONG_MATCH = 64,         /* always beats phrases, of which it would take three */
    /* The most bytes of later matches that a phrase can take over by running past the match it
     * replaces. Room for them is kept in the literals. */
    OVERSHOOT_MAX = HFR_PHRASE_SIZE_MAX + HFR_MATCH_MIN,
};

struct rephraser {
    const struct hfr_phrase_code *code;
    const uint8_t *next; /* the first byte that is in no phrase or match yet */
    const uint8_t *end;
    struct hfr_commands *output;
    struct hfr_bit_writer indexes;
    size_t count;           /* of all phrases */
    size_t pending;         /* of those since the last match */
    ptrdiff_t literal_room; /* how many more bytes of matches may become phrases */
};

/* Adds the longest phrase, and returns its code length. */
HFR_INLINE unsigned add_phrase(struct rephraser *state)
{
    const struct hfr_phrase_code *const code = state->code;
    const uint8_t *next = state->next;
    uint32_t cell = HFR_ROOT_CELL;
    while (next < state->end && hfr_matcher_descend(&code->matcher, &cell, *next))
        next++;
    state->next = next - hfr_cell_excess(cell);

    const struct hfr_phrase_word word = code->words[hfr_matcher_phrase(&code->matcher, cell)];
    state->output->literals[state->count++] = word.group;
    state->pending++;
    hfr_put_bits(&state->indexes, word.index, word.width);
    return code->groups[word.group].code_length;
}

static unsigned command_bits(const struct hfr_commands *output, uint32_t offset)
{
    const uint32_t *const recent = output->offsets + output->count;
    for (size_t i = 0; i < HFR_RECENT_OFFSETS; i++)
        if (recent[i] == offset)
            return REPEAT_COMMAND_BITS;
    return COMMAND_BITS + hfr_floor_log2(offset + HFR_OFFSET_BIAS) - HFR_OFFSET_LOW_BITS;
}

/* Adds phrases up to `match_end` or beyond, if their share up to there is less than `limit` bits.
 */
HFR_INLINE bool try_phrases(struct rephraser *state, const uint8_t *match_end, unsigned limit)
{
    struct rephraser trial = *state;
    unsigned bits = 0;
    while (trial.next < match_end && bits < limit) {
        const uint8_t *const start = trial.next;
        const unsigned length = add_phrase(&trial);
        /* A phrase that goes past the end counts for a little less than its share: after the match,
         * the parse would have to start again in the middle of a word. */
        const unsigned inside = (unsigned)(match_end - start);
        const unsigned size = (unsigned)(trial.next - start);
        /* NOLINTNEXTLINE(*.DivideZero): a phrase is never empty */
        bits += trial.next <= match_end ? length : length * inside * OVERHANG_QUARTERS / (4 * size);
    }
    if (bits >= limit)
        return false;
    *state = trial;
    return true;
}

HFR_INLINE void meet_match(struct rephraser *state, const uint8_t *match, size_t length,
                           uint32_t offset)
{
    const uint8_t *const match_end = match + length;
    struct hfr_commands *const output = state->output;
    const uint8_t *const end = state->end;
    const bool may_drop = (ptrdiff_t)length <= state->literal_room;
    state->end = may_drop ? end : match;
    while (state->next < match)
        add_phrase(state);
    state->end = end;

    /* The last phrase may have taken the start of the match, or all of it. */
    if (match_end - state->next < HFR_MATCH_MIN ||
        (may_drop && length < LONG_MATCH &&
         try_phrases(state, match_end, command_bits(output, offset)))) {
        state->literal_room -= (ptrdiff_t)length;
        return;
    }
    state->literal_room -= state->next - match;
    output->literal_lengths[output->count] = hfr_length_byte(output, state->pending);
    output->match_lengths[output->count] =
        hfr_length_byte(output, (size_t)(match_end - state->next));
    output->offsets[HFR_RECENT_OFFSETS + output->count++] = offset;
    state->pending = 0;
    state->next = match_end;
}

/* The commands for one call: where they end in the data, and how many bytes their literals have. */
struct portion {
    size_t end_command;
    const uint8_t *end;
    size_t literals;
};

static struct portion next_portion(const struct hfr_commands *commands,
                                   const struct hfr_rephrasing *progress)
{
    struct portion portion = {commands->count, progress->end, commands->literal_count};
    if (commands->count - progress->command <= PORTION_COMMANDS)
        return portion;
    portion.end_command = progress->command + PORTION_COMMANDS;
    portion.end = progress->data;
    portion.literals = 0;
    const uint32_t *long_length = progress->long_length;
    for (size_t i = progress->command; i < portion.end_command; i++) {
        const size_t literals = hfr_full_length(commands->literal_lengths[i], &long_length);
        portion.literals += literals;
        portion.end += literals + hfr_full_length(commands->match_lengths[i], &long_length);
    }
    return portion;
}

void hfr_rephrase(struct hfr_section *section, struct hfr_rephrasing *progress,
                  const struct hfr_phrase_code *code)
{
    const struct hfr_commands *const commands = &section->commands;
    const struct portion portion = next_portion(commands, progress);
    struct rephraser state = {
        .code = code,
        .next = progress->data,
        .end = portion.end,
        .output = &section->with_phrases,
        .indexes = {.next = section->indexes},
        .literal_room = HFR_LITERALS_MAX - OVERSHOOT_MAX - (ptrdiff_t)portion.literals,
    };
    hfr_commands_clear(state.output);

    const uint8_t *match = progress->data;
    for (size_t i = progress->command; i < portion.end_command; i++) {
        match += hfr_full_length(commands->literal_lengths[i], &progress->long_length);
        const size_t length = hfr_full_length(commands->match_lengths[i], &progress->long_length);
        meet_match(&state, match, length, commands->offsets[HFR_RECENT_OFFSETS + i]);
        match += length;
    }
    while (state.next < state.end)
        add_phrase(&state);
    hfr_put_bits(&state.indexes, 0, 0); /* over what a failed trial left */
    state.output->literal_count = state.count;
    section->indexes_size = (size_t)(hfr_bits_end(&state.indexes) - section->indexes);
    progress->command = portion.end_command;
    progress->data = portion.end;
}
