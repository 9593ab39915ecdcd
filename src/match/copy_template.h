/* The copy loop: executes LZ77 commands. It is compiled once for each instruction set.
 *
 * Most lengths are short, and a branch on each would be mispredicted. So a command moves a fixed
 * number of bytes, whatever its lengths, and the next one overwrites the excess. Longer and
 * overlapping copies leave that path, and the last bytes of a block are copied exactly.
 *
 * Commands come from untrusted input. Nothing here reads or writes outside its buffers. */

#include "match/commands.h"

#include <stdbool.h>
#include <string.h>

enum {
    MATCH_MOVE = 32,
    /* The room that a command needs to take the short path, and that a long copy may overrun. */
    COPY_MARGIN = 128,
};

typedef uint8_t match_move __attribute__((vector_size(MATCH_MOVE)));

/* Source and destination may overlap: all is loaded before any is stored. */
HFR_INLINE void move_match(uint8_t *dst, const uint8_t *src)
{
    match_move bytes;
    memcpy(&bytes, src, sizeof bytes);
    memcpy(dst, &bytes, sizeof bytes);
}

/* If the two overlap, `src` must lie at least MATCH_MOVE before `dst`. */
HFR_INLINE void copy_long(uint8_t *dst, const uint8_t *src, size_t length)
{
    const uint8_t *const end = dst + length;
    do {
        move_match(dst, src);
        move_match(dst + MATCH_MOVE, src + MATCH_MOVE);
        dst += 2 * MATCH_MOVE;
        src += 2 * MATCH_MOVE;
    } while (dst < end);
}

/* A match that overlaps itself repeats a pattern, which is doubled until it fills a whole move. */
static void copy_pattern(uint8_t *dst, size_t period, size_t length)
{
    const uint8_t *const end = dst + length;
    const uint8_t *const pattern = dst - period;
    if (period == 1) {
        const match_move bytes = (match_move){0} + *pattern;
        for (; dst < end; dst += MATCH_MOVE)
            memcpy(dst, &bytes, sizeof bytes);
        return;
    }
    for (; period < MATCH_MOVE && dst < end; period *= 2) {
        move_match(dst, pattern);
        dst += period;
    }
    /* The period is now below two moves. Loading from the same place each time, not from the bytes
     * just stored, avoids a stall in store-to-load forwarding. */
    for (; dst < end; dst += period) {
        move_match(dst, pattern);
        move_match(dst + MATCH_MOVE, pattern + MATCH_MOVE);
    }
}

struct playback {
    size_t index;
    uint8_t *dst;
    const uint8_t *literal;
    const uint32_t *long_length;
};

/* Plays commands up to `stop`. Leaves off before any that is invalid or comes near the end. */
HFR_INLINE void play_quickly(struct playback *state, size_t stop,
                             const struct hfr_commands *commands, const struct hfr_window *window)
{
    const uint8_t *const start = window->start;
    const uint8_t *const safe_end = window->end - COPY_MARGIN;
    const uint32_t *const offsets = commands->offsets + HFR_RECENT_OFFSETS;
    uint8_t *dst = state->dst;
    const uint8_t *literal = state->literal;
    const uint32_t *long_length = state->long_length;

    size_t i = state->index;
    for (; i < stop && dst <= safe_end; i++) {
        size_t literals = commands->literal_lengths[i];
        size_t length = commands->match_lengths[i];
        const size_t offset = offsets[i];
        memcpy(dst, literal, HFR_LITERAL_MOVE);
        uint8_t *match = dst + literals;
        if (__builtin_expect(literals <= HFR_LITERAL_MOVE && length <= MATCH_MOVE &&
                                 length <= offset && offset <= (size_t)(match - start),
                             1)) {
            move_match(match, match - offset);
        } else {
            const uint32_t *next_long = long_length;
            literals = hfr_full_length(literals, &next_long);
            length = hfr_full_length(length, &next_long);
            if (literals + length > (size_t)(safe_end - dst) ||
                offset > (size_t)(dst - start) + literals)
                break;
            if (literals > HFR_LITERAL_MOVE) {
                if ((size_t)(literal - commands->literals) + literals > commands->literal_count)
                    break;
                copy_long(dst, literal, literals);
            }
            match = dst + literals;
            long_length = next_long;
            if (offset >= MATCH_MOVE || offset >= length)
                copy_long(match, match - offset, length);
            else
                copy_pattern(match, offset, length);
        }
        literal += literals;
        dst = match + length;
    }
    *state = (struct playback){i, dst, literal, long_length};
}

/* Plays one command, touching only the bytes that it names. Returns NULL, or what is wrong. */
static const char *play_exactly(struct playback *state, const struct hfr_commands *commands,
                                const struct hfr_window *window)
{
    const size_t i = state->index++;
    const size_t literals = hfr_full_length(commands->literal_lengths[i], &state->long_length);
    size_t length = hfr_full_length(commands->match_lengths[i], &state->long_length);
    const size_t offset = commands->offsets[HFR_RECENT_OFFSETS + i];
    if ((size_t)(state->literal - commands->literals) + literals > commands->literal_count)
        return hfr_too_few_literals;
    if (literals + length > (size_t)(window->end - state->dst))
        return hfr_past_block_end;
    if (offset > (size_t)(state->dst - window->start) + literals)
        return "a match begins before the start of the block";

    memcpy(state->dst, state->literal, literals);
    state->literal += literals;
    state->dst += literals;
    for (const uint8_t *const source = state->dst - offset; length > 0;) {
        const size_t part = hfr_min(length, (size_t)(state->dst - source));
        memcpy(state->dst, source, part);
        state->dst += part;
        length -= part;
    }
    return NULL;
}

static const char *play(struct hfr_window *window, const struct hfr_commands *commands)
{
    struct playback state = {0, window->next, commands->literals, commands->long_lengths};
    const uint8_t *const literals_end = commands->literals + commands->literal_count;
    while (state.index < commands->count) {
        const size_t stop = hfr_min(state.index + HFR_COPY_BATCH, commands->count);
        if (window->end - state.dst >= COPY_MARGIN)
            play_quickly(&state, stop, commands, window);
        const char *cause = state.index < stop ? play_exactly(&state, commands, window) : NULL;
        if (cause)
            return cause;
        if (state.literal > literals_end)
            return hfr_too_few_literals;
    }
    const size_t rest = (size_t)(literals_end - state.literal);
    if (rest > (size_t)(window->end - state.dst))
        return hfr_past_block_end;
    memcpy(state.dst, state.literal, rest);
    window->next = state.dst + rest;
    return NULL;
}
