/* What the parsers share: hashing, measuring a match, and adding a command. They are compiled once
 * for each instruction set. The including kernel defines:
 *
 *   size_t equal_prefix(const uint8_t *a, const uint8_t *b);   equal bytes at the start, up to 32
 */

#include "match/finder.h"
#include "match/hash.h"

enum { PREFIX_MAX = 32 };

/* The rest of a match whose first PREFIX_MAX bytes are equal. */
HFR_INLINE size_t long_match_length(const uint8_t *next, size_t offset, const uint8_t *end)
{
    const uint8_t *at = next + PREFIX_MAX;
    for (; end - at >= PREFIX_MAX; at += PREFIX_MAX) {
        const size_t equal = equal_prefix(at, at - offset);
        if (equal < PREFIX_MAX)
            return (size_t)(at - next) + equal;
    }
    while (at < end && *at == *(at - offset))
        at++;
    return (size_t)(at - next);
}

HFR_INLINE size_t match_length(const uint8_t *next, size_t offset, const uint8_t *end)
{
    const size_t equal = equal_prefix(next, next - offset);
    return equal < PREFIX_MAX ? equal : long_match_length(next, offset, end);
}

/* How many of the `literals` before a match belong to it too, up to 7. Most matches gain none, but
 * which do is unpredictable, so this has no loop. */
HFR_INLINE size_t equal_before(const uint8_t *data, size_t position, size_t offset, size_t literals)
{
    if (__builtin_expect(position - offset < 8, 0))
        return 0;
    const uint8_t *const word = data + position - 8;
    const uint64_t differing = hfr_load(word, 8) ^ hfr_load(word - offset, 8);
    return hfr_min((size_t)__builtin_clzll(differing | 1) / 8, literals);
}

/* The parts of a struct hfr_commands that change with each command, to be kept in registers. */
struct output {
    struct hfr_commands *commands;
    size_t count;
    uint8_t *literal;
};

HFR_INLINE struct output open_output(struct hfr_commands *commands)
{
    return (struct output){commands, commands->count, commands->literals + commands->literal_count};
}

HFR_INLINE void close_output(const struct output *output)
{
    output->commands->count = output->count;
    output->commands->literal_count = (size_t)(output->literal - output->commands->literals);
}

HFR_INLINE void add_command(struct output *output, const uint8_t *literals, size_t literal_length,
                            size_t length, uint32_t offset)
{
    struct hfr_commands *const commands = output->commands;
    memcpy(output->literal, literals, PREFIX_MAX);
    commands->literal_lengths[output->count] = (uint8_t)literal_length;
    commands->match_lengths[output->count] = (uint8_t)length;
    commands->offsets[HFR_RECENT_OFFSETS + output->count] = offset;
    if (__builtin_expect(literal_length > PREFIX_MAX || length >= HFR_LONG_LENGTH, 0)) {
        for (size_t at = PREFIX_MAX; at < literal_length; at += PREFIX_MAX)
            memcpy(output->literal + at, literals + at, PREFIX_MAX);
        commands->literal_lengths[output->count] = hfr_length_byte(commands, literal_length);
        commands->match_lengths[output->count] = hfr_length_byte(commands, length);
    }
    output->literal += literal_length;
    output->count++;
}
