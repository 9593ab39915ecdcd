/* The phrases are spelt out first, so that the same copy loop serves with and without a table. */
#include "block/phrase_literals.h"

#include "base/bits.h"
#include "block/workspace.h"
#include "table/table.h"

/* Looks up at most HFR_INDEX_BATCH phrases from one load, and moves *position past their indexes.
 */
HFR_INLINE void look_up_batch(uint32_t *spans, const uint8_t *groups, size_t count, uint64_t bits,
                              size_t *position, const struct hfr_phrase_code *code)
{
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        const struct hfr_phrase_group *const group = &code->groups[groups[i]];
        spans[i] = group->spans[bits & group->index_mask];
        bits >>= group->width;
        *position += group->width;
    }
}

/* Looks a burst of phrases up before copying any, so that the cache misses of each kind overlap. */
static bool spell_out(struct hfr_payload_reader *reader, size_t count,
                      const struct hfr_phrase_code *code)
{
    enum { BURST = 128 };
    struct hfr_section *const section = &reader->workspace->section;
    const uint8_t *const indexes = reader->next;
    const size_t room = (size_t)(reader->end - indexes);
    const uint8_t *const text = code->text;
    size_t position = 0;
    size_t size = 0;
    section->phrase_ends[0] = 0;
    for (size_t first = 0; first < count; first += BURST) {
        const uint8_t *const groups = section->with_phrases.literals + first;
        const size_t burst = hfr_min(count - first, BURST);
        uint32_t spans[BURST];
        size_t i = 0;
        for (; i + HFR_INDEX_BATCH <= burst; i += HFR_INDEX_BATCH)
            look_up_batch(spans + i, groups + i, HFR_INDEX_BATCH,
                          hfr_peek_bits(indexes, room, position), &position, code);
        look_up_batch(spans + i, groups + i, burst - i, hfr_peek_bits(indexes, room, position),
                      &position, code);

        _Static_assert(BURST * HFR_PHRASE_SIZE_MAX <= HFR_LITERAL_SLACK, "a burst fits the slack");
        for (i = 0; i < burst; i++) {
            memcpy(section->commands.literals + size, hfr_span_bytes(text, spans[i]),
                   HFR_PHRASE_SIZE_MAX);
            size += hfr_span_size(spans[i]);
            section->phrase_ends[first + i + 1] = (uint16_t)size;
        }
        if (size > HFR_LITERALS_MAX)
            return hfr_reject(reader, hfr_too_many_literals);
    }
    section->commands.literal_count = size;
    return hfr_read_bytes(reader, hfr_divide_up(position, 8)) != NULL;
}

bool hfr_read_phrase_literals(struct hfr_payload_reader *reader, size_t count)
{
    const struct hfr_phrase_code *const code = hfr_table_phrase_code(reader->table);
    uint8_t *const groups = reader->workspace->section.with_phrases.literals;
    if (!code)
        return hfr_reject(reader, hfr_no_phrases);
    return hfr_read_symbols(reader, groups, count, &code->group_shape) &&
           spell_out(reader, count, code);
}

static size_t read_length(struct hfr_payload_reader *reader, uint8_t byte)
{
    return byte == HFR_LONG_LENGTH ? hfr_read_long_length(reader) : byte;
}

bool hfr_measure_phrase_literals(struct hfr_payload_reader *reader, size_t phrase_count)
{
    struct hfr_section *const section = &reader->workspace->section;
    struct hfr_commands *const commands = &section->commands;
    const size_t count = commands->count;
    size_t taken = 0;
    commands->long_count = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t start = section->phrase_ends[taken];
        taken += read_length(reader, commands->literal_lengths[i]);
        if (taken > phrase_count)
            return hfr_reject(reader, hfr_too_few_literals);
        commands->literal_lengths[i] =
            hfr_length_byte(commands, section->phrase_ends[taken] - start);
        if (commands->match_lengths[i] == HFR_LONG_LENGTH)
            hfr_length_byte(commands, hfr_read_long_length(reader));
    }
    return !reader->cause;
}
