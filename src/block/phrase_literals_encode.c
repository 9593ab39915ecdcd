/* Rewrites a section so that its literals are phrases of the table. The match finder has already
 * run, and knows nothing of the table. This walks the same bytes phrase by phrase, and drops
 * each match whose bytes are cheaper as phrases. */
#include "block/phrase_literals.h"

#include "base/bits.h"

enum {
    /* What a command takes besides the plain bits of its offset, with a new offset or a recent. */
    COMMAND_BITS = 14,
    REPEAT_COMMAND_BITS = 11,
    ESCAPE_BITS = 5,       /* more, if its literal length does not fit its token */
    OVERHANG_QUARTERS = 3, /* of its share, for a phrase that ends past a match */
    LONG_MATCH = 64,       /* always beats phrases, of which it would take three */
};

struct rephraser {
    const struct hfr_phrase_code *code;
    const uint8_t *next; /* the first byte that is in no phrase or match yet */
    const uint8_t *end;
    struct hfr_commands *output;
    struct hfr_bit_writer indexes;
    size_t count;   /* of all phrases */
    size_t pending; /* of those since the last match */
};

/* Adds the longest phrase, and returns its code length. */
HFR_INLINE unsigned add_phrase(struct rephraser *state)
{
    const struct hfr_phrase_code *const code = state->code;
    const uint32_t cell = hfr_matcher_walk(&code->matcher, &state->next, state->end);
    const struct hfr_phrase_word word = code->words[hfr_matcher_phrase(&code->matcher, cell)];
    state->output->literals[state->count++] = word.group;
    state->pending++;
    hfr_put_bits(&state->indexes, word.index, word.width);
    return code->groups[word.group].code_length;
}

struct match {
    const uint8_t *start;
    const uint8_t *end;
    uint32_t offset;
};

static unsigned command_bits(const struct rephraser *state, uint32_t offset)
{
    const unsigned escape = state->pending >= HFR_LITERAL_ESCAPE ? ESCAPE_BITS : 0;
    const uint32_t *const recent = state->output->offsets + state->output->count;
    for (size_t i = 0; i < HFR_RECENT_OFFSETS; i++)
        if (recent[i] == offset)
            return escape + REPEAT_COMMAND_BITS;
    return escape + COMMAND_BITS + hfr_floor_log2(offset + HFR_OFFSET_BIAS) - HFR_OFFSET_LOW_BITS;
}

/* Whether phrases would take fewer bits than the rest of the match. If so, adds those that begin
 * before `resume`, where the next match does. */
HFR_INLINE bool try_phrases(struct rephraser *state, struct match match, const uint8_t *resume)
{
    const unsigned limit = command_bits(state, match.offset);
    struct rephraser trial = *state;
    struct rephraser kept = trial;
    unsigned bits = 0;
    while (trial.next < match.end && bits < limit) {
        const uint8_t *const start = trial.next;
        const unsigned length = add_phrase(&trial);
        if (start < resume)
            kept = trial;
        /* A phrase that goes past the end counts for a little less than its share: after the match,
         * the parse would have to start again in the middle of a word. */
        const unsigned inside = (unsigned)(match.end - start);
        const unsigned size = (unsigned)(trial.next - start);
        /* NOLINTNEXTLINE(*.DivideZero): a phrase is never empty */
        bits += trial.next <= match.end ? length : length * inside * OVERHANG_QUARTERS / (4 * size);
    }
    if (bits >= limit)
        return false;
    *state = kept;
    return true;
}

HFR_INLINE void meet_match(struct rephraser *state, struct match match, const uint8_t *resume)
{
    while (state->next < match.start)
        add_phrase(state);

    /* The last phrase may have taken the start of the match, or all of it. */
    if (match.end - state->next < HFR_MATCH_MIN ||
        (match.end - match.start < LONG_MATCH && try_phrases(state, match, resume)))
        return;
    struct hfr_commands *const output = state->output;
    output->literal_lengths[output->count] = hfr_length_byte(output, state->pending);
    output->match_lengths[output->count] =
        hfr_length_byte(output, (size_t)(match.end - state->next));
    output->offsets[HFR_RECENT_OFFSETS + output->count++] = match.offset;
    state->pending = 0;
    state->next = match.end;
}

/* The next command's match. The parser began it where the one before ended, but that one may now be
 * dropped. So it is extended back as far as it goes, up to the start of that one. */
HFR_INLINE struct match take_match(struct hfr_rephrasing *progress,
                                   const struct hfr_commands *commands, struct match before)
{
    const size_t i = progress->command++;
    struct match match = {.offset = commands->offsets[HFR_RECENT_OFFSETS + i]};
    match.start =
        before.end + hfr_full_length(commands->literal_lengths[i], &progress->long_length);
    match.end = match.start + hfr_full_length(commands->match_lengths[i], &progress->long_length);
    size_t most = hfr_min((size_t)(match.start - before.start), HFR_PHRASE_SIZE_MAX);
    most = hfr_min(most, (size_t)(match.start - progress->block) - match.offset);
    for (; most > 0 && match.start[-1] == (match.start - match.offset)[-1]; most--)
        match.start--;
    return match;
}

/* The commands for one call, and where they end in the data. */
struct portion {
    size_t end_command;
    const uint8_t *end;
};

/* As many commands as are sure to fit a section, even if every match that can be dropped is. Of a
 * longer match, only the start can go to a phrase. */
static struct portion next_portion(const struct hfr_commands *commands,
                                   const struct hfr_rephrasing *progress)
{
    struct portion portion = {progress->command, progress->data};
    const uint32_t *long_length = progress->long_length;
    size_t room = HFR_LITERALS_MAX;
    for (; portion.end_command < commands->count; portion.end_command++) {
        const size_t i = portion.end_command;
        const size_t literals = hfr_full_length(commands->literal_lengths[i], &long_length);
        const size_t length = hfr_full_length(commands->match_lengths[i], &long_length);
        const size_t as_phrases = literals + (length < LONG_MATCH ? length : HFR_PHRASE_SIZE_MAX);
        if (as_phrases > room)
            return portion;
        room -= as_phrases;
        portion.end += literals + length;
    }
    if ((size_t)(progress->end - portion.end) <= room)
        portion.end = progress->end;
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
    };
    hfr_commands_clear(state.output);

    struct match match = {progress->data, progress->data, 0}; /* empty, and so dropped */
    while (progress->command < portion.end_command) {
        const struct match next = take_match(progress, commands, match);
        meet_match(&state, match, next.start);
        match = next;
    }
    meet_match(&state, match, portion.end);
    while (state.next < state.end)
        add_phrase(&state);
    hfr_put_bits(&state.indexes, 0, 0); /* over what a failed trial left */
    state.output->literal_count = state.count;
    section->indexes_size = (size_t)(hfr_bits_end(&state.indexes) - section->indexes);
    progress->data = portion.end;
}
