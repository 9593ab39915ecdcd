/* Writes a payload of matches (docs/format.md, "Matches"), parsing and coding one section at a
 * time. If the table has phrases, a section is also coded with its literals as phrases, and the
 * smaller form is kept. That is slow, so it is tried less often while the table keeps losing. */
#include "block/matches.h"

#include "block/phrase_literals.h"
#include "block/predefined.h"
#include "block/workspace.h"
#include "kernel/primitives.h"
#include "table/table.h"

#include <string.h>

/* Longer sections would save time on trees, and shorter ones follow changes in the data better. */
enum { SECTION_LITERALS = 56 * 1024 };

/* The most sections to skip before trying the table's phrases again. */
enum { BACKOFF_MAX = 4 };

enum {
    /* Literals may be coded sparse, far below their estimate, if this fraction are one byte. */
    SPARSE_SHARE_DIVISOR = 4,
    /* Otherwise a section is taken to need at least this many quarters of its rough estimate. */
    LEAST_QUARTERS = 3,
};

/* Parses the next section. It ends when it has enough commands or literals, or with the block. */
static void fill_section(struct hfr_commands *commands, struct hfr_finder *finder)
{
    const size_t search_end = finder->size - hfr_min(finder->size, HFR_PARSE_MARGIN);
    hfr_commands_clear(commands);
    for (;;) {
        const size_t literals_end = finder->anchor + SECTION_LITERALS - commands->literal_count;
        const size_t until = hfr_min(literals_end, search_end);
        if (finder->position >= until || commands->count == HFR_COMMANDS_MAX)
            break;
        hfr_kernel()->parse(finder, commands, until, HFR_COMMANDS_MAX);
    }
    if (commands->count == HFR_COMMANDS_MAX && finder->anchor < search_end)
        return;

    /* What the search has passed over becomes the section's last literals, as far as they fit. */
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

/* A low estimate of the section's size without phrases, or 0 if there is no safe one. */
static size_t least_plain_size(struct hfr_workspace *workspace)
{
    const struct hfr_commands *const plain = &workspace->section.commands;
    /* NOLINTNEXTLINE(*.NullDereference): a writer always has a workspace */
    if (plain->literal_count == 0)
        return 0;
    struct hfr_histogram literals;
    hfr_survey_list(&literals, &workspace->planner.block, plain->literals, plain->literal_count, 1);
    const bool may_be_sparse = literals.highest >= literals.total / SPARSE_SHARE_DIVISOR;
    return may_be_sparse ? 0 : (literals.cost + plain->count) * LEAST_QUARTERS / 4;
}

/* Codes the section with phrases, and unless that clearly wins, without. It keeps the smaller, so a
 * table never costs more than its identity. Returns whether the table was used. */
static bool write_smaller_section(struct hfr_payload_writer *writer, const uint8_t *block,
                                  const uint8_t *data, const uint8_t *end,
                                  const struct hfr_phrase_code *phrases)
{
    struct hfr_section *const section = &writer->workspace->section;
    struct hfr_payload_writer rival = *writer;
    rival.next = section->rival;
    rival.limit = section->rival + sizeof section->rival - HFR_SLACK;
    struct hfr_rephrasing progress = {block, data, end, 0, section->commands.long_lengths};
    while (rival.next && progress.data < end) {
        hfr_rephrase(section, &progress, phrases);
        write_section(&rival, phrases);
    }

    uint8_t *const start = writer->next;
    const size_t rival_size = rival.next ? (size_t)(rival.next - section->rival) : SIZE_MAX;
    if (rival_size >= least_plain_size(writer->workspace)) {
        const bool uses_table = write_section(writer, NULL);
        if (!rival.next || (writer->next && (size_t)(writer->next - start) <= rival_size))
            return uses_table;
    }
    writer->next = start;
    hfr_write_bytes(writer, section->rival, rival_size);
    return true;
}

enum hfr_coding hfr_encode_matches(struct hfr_payload_writer *writer, const uint8_t *data,
                                   size_t size)
{
    const struct hfr_block_settings *const settings = writer->settings;
    const struct hfr_phrase_code *const phrases = hfr_phrases_to_try(settings);
    struct hfr_finder finder;
    hfr_finder_start(&finder, writer->workspace->finder_memory, data, size, settings->level);

    bool uses_table = false;
    size_t losses = 0;  /* of the table, in a row */
    size_t backoff = 0; /* sections before it is tried again */
    while (writer->next && finder.anchor < size) {
        const uint8_t *const start = data + finder.anchor;
        fill_section(&writer->workspace->section.commands, &finder);
        if (!phrases || backoff > 0) {
            uses_table |= write_section(writer, NULL);
            backoff -= backoff > 0;
        } else if (write_smaller_section(writer, data, start, data + finder.anchor, phrases)) {
            uses_table = true;
            losses = 0;
        } else {
            backoff = hfr_min(losses++, BACKOFF_MAX);
        }
    }
    return uses_table ? HFR_MIXED : HFR_MATCHES;
}
