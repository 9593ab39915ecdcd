#include "block/matches.h"

#include "block/phrase_literals.h"
#include "block/predefined.h"
#include "block/workspace.h"
#include "kernel/primitives.h"
#include "table/table.h"

#include <string.h>

/* Longer sections would save time on trees, and shorter ones follow changes in the data better.
 * With phrases they are shorter, to leave room among the literals for the matches that are dropped.
 */
enum { SECTION_LITERALS = 32768, PHRASE_SECTION_COMMANDS = 4096 };

/* The most sections that go by without a try at a table that has been losing. */
enum { REST_MAX = 4 };

/* Parses the next section. It ends when it has enough commands or literals, or with the block. */
static void fill_section(struct hfr_commands *commands, struct hfr_finder *finder,
                         size_t count_limit)
{
    const size_t search_end = finder->size - hfr_min(finder->size, HFR_PARSE_MARGIN);
    hfr_commands_clear(commands);
    for (;;) {
        const size_t literals_end = finder->anchor + SECTION_LITERALS - commands->literal_count;
        const size_t until = hfr_min(literals_end, search_end);
        if (finder->position >= until || commands->count == count_limit)
            break;
        hfr_kernel()->parse(finder, commands, until, count_limit);
    }
    if (commands->count == count_limit && finder->anchor < search_end)
        return;

    const size_t room = SECTION_LITERALS + HFR_PARSE_MARGIN - commands->literal_count;
    const size_t passed = finder->position < search_end ? finder->position : finder->size;
    const size_t trailing = hfr_min(passed - finder->anchor, room);
    memcpy(commands->literals + commands->literal_count, finder->data + finder->anchor, trailing);
    commands->literal_count += trailing;
    finder->anchor += trailing;
}

/* Returns the field's part of the section's byte of choices. */
static unsigned write_field(struct hfr_payload_writer *writer, enum hfr_field field,
                            const uint8_t *symbols, size_t count)
{
    const struct hfr_static_codes codes = hfr_static_codes(field, writer->settings->table);
    return hfr_write_choosing(writer, symbols, count, codes) << hfr_choice_shift(field);
}

/* The lengths that do not fit their tokens. A partition leaves them last to first. */
static unsigned write_escapes(struct hfr_payload_writer *writer, enum hfr_field field,
                              const uint8_t *lengths, size_t count, uint8_t escape)
{
    struct hfr_section *const section = &writer->workspace->section;
    uint8_t *const end = section->sorted + count + HFR_SLACK;
    const size_t escapes = hfr_kernel()->partition(section->bitmap, section->sorted, end, false,
                                                   lengths, count, escape);
    return write_field(writer, field, end - escapes, escapes);
}

static unsigned write_commands(struct hfr_payload_writer *writer, struct hfr_commands *commands)
{
    const struct hfr_kernel *const kernel = hfr_kernel();
    struct hfr_section *const section = &writer->workspace->section;
    const size_t count = commands->count;
    kernel->join_tokens(section->symbols, commands);
    unsigned choices = write_field(writer, HFR_FIELD_TOKENS, section->symbols, count);
    choices |= write_escapes(writer, HFR_FIELD_LITERAL_LENGTHS, commands->literal_lengths, count,
                             HFR_LITERAL_ESCAPE);
    choices |= write_escapes(writer, HFR_FIELD_MATCH_LENGTHS, commands->match_lengths, count,
                             HFR_MATCH_ESCAPE);
    for (size_t i = 0; i < commands->long_count; i++)
        hfr_write_number(writer, commands->long_lengths[i] - HFR_LONG_LENGTH);

    const uint8_t *bits_end =
        kernel->write_offsets(section->symbols, section->plain_bits, commands);
    choices |= write_field(writer, HFR_FIELD_OFFSETS, section->symbols, count);
    hfr_write_bytes(writer, section->plain_bits, (size_t)(bits_end - section->plain_bits));
    return choices;
}

/* `phrases` is NULL for a section of plain literals. Returns whether the table was used. */
static bool write_section(struct hfr_payload_writer *writer, const struct hfr_phrase_code *phrases)
{
    struct hfr_section *const section = &writer->workspace->section;
    struct hfr_commands *const commands = phrases ? &section->with_phrases : &section->commands;
    uint8_t *const choices_place = hfr_reserve(writer, 1);
    hfr_write_number(writer, commands->count);
    hfr_write_number(writer, commands->literal_count);

    unsigned choices = HFR_LITERALS_AS_PHRASES;
    if (phrases) {
        hfr_write_symbols(writer, commands->literals, commands->literal_count,
                          &phrases->group_shape);
        hfr_write_bytes(writer, section->indexes, section->indexes_size);
    } else {
        choices =
            write_field(writer, HFR_FIELD_LITERALS, commands->literals, commands->literal_count);
    }
    choices |= write_commands(writer, commands);
    if (choices_place)
        *choices_place = (uint8_t)choices;
    return hfr_choice(choices, HFR_FIELD_LITERALS) != 0;
}

/* Whether phrases beat the plain literals and the dropped matches by more than a guess can be
 * wrong.
 */
static bool phrases_clearly_win(struct hfr_workspace *workspace)
{
    const struct hfr_section *const section = &workspace->section;
    const struct hfr_commands *const plain = &section->commands;
    if (plain->literal_count == 0)
        return false;
    struct hfr_histogram literals;
    hfr_survey_list(&literals, &workspace->planner.block, plain->literals, plain->literal_count, 1);
    const size_t dropped = plain->count - section->with_phrases.count;
    return literals.highest < literals.total / 4 &&
           section->phrase_bits / 8 < literals.cost * 7 / 8 + dropped * 5 / 4;
}

/* Codes the section both ways and keeps the smaller, so that a table never costs more than its
 * name.
 */
static bool write_smaller_section(struct hfr_payload_writer *writer,
                                  const struct hfr_phrase_code *phrases)
{
    struct hfr_section *const section = &writer->workspace->section;
    struct hfr_payload_writer plain = *writer;
    uint8_t *const start = writer->next;
    write_section(writer, phrases);
    if (!writer->next) {
        writer->next = start;
        return write_section(writer, NULL);
    }

    if (phrases_clearly_win(writer->workspace))
        return true;

    plain.next = section->rival;
    plain.limit =
        plain.next + hfr_min((size_t)(writer->next - start), sizeof section->rival - HFR_SLACK);
    const bool uses_table = write_section(&plain, NULL);
    if (!plain.next)
        return true;
    writer->next = start;
    hfr_write_bytes(writer, section->rival, (size_t)(plain.next - section->rival));
    return uses_table;
}

enum hfr_coding hfr_encode_matches(struct hfr_payload_writer *writer, const uint8_t *data,
                                   size_t size)
{
    const struct hfr_block_settings *const settings = writer->settings;
    struct hfr_section *const section = &writer->workspace->section;
    const struct hfr_phrase_code *const phrases = hfr_phrases_to_try(settings);
    struct hfr_finder finder;
    hfr_finder_start(&finder, writer->workspace->finder_memory, data, size, settings->level);

    bool uses_table = false;
    size_t rest = 0; /* sections before phrases are tried again */
    size_t last_rest = 0;
    while (writer->next && finder.anchor < size) {
        const size_t start = finder.anchor;
        if (!phrases || rest > 0) {
            fill_section(&section->commands, &finder, HFR_COMMANDS_MAX);
            uses_table |= write_section(writer, NULL);
            rest -= rest > 0;
            continue;
        }
        fill_section(&section->commands, &finder, PHRASE_SECTION_COMMANDS);
        hfr_rephrase(section, data + start, finder.anchor - start, phrases);
        const bool has_won = write_smaller_section(writer, phrases);
        uses_table |= has_won;
        /* Where the table keeps losing, it is tried less and less often. */
        rest = has_won ? 0 : last_rest / 2;
        last_rest = has_won ? 0 : hfr_min(2 * last_rest + 1, 2 * REST_MAX);
    }
    return uses_table ? HFR_MIXED : HFR_MATCHES;
}
