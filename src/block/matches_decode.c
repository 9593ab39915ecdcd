/* Each substream of a section is decoded in bulk, and only then does the copy loop run. */
#include "block/matches.h"

#include "block/phrase_literals.h"
#include "block/predefined.h"
#include "block/workspace.h"
#include "kernel/primitives.h"

#include <string.h>

static bool read_field(struct hfr_payload_reader *reader, unsigned choices, enum hfr_field field,
                       uint8_t *symbols, size_t count)
{
    return hfr_read_chosen(reader, symbols, count, hfr_static_codes(field, reader->table),
                           hfr_choice(choices, field));
}

/* Puts the lengths that escaped from their tokens in place. Returns how many of them are long. */
static size_t read_escapes(struct hfr_payload_reader *reader, unsigned choices,
                           enum hfr_field field, uint8_t *lengths, uint8_t escape)
{
    const struct hfr_kernel *const kernel = hfr_kernel();
    struct hfr_section *const section = &reader->workspace->section;
    const size_t count = section->commands.count;
    const size_t escapes = kernel->mark(section->bitmap, lengths, count, escape);
    uint8_t *const values = section->sorted + count - escapes + HFR_SLACK;
    if (escapes == 0 || !read_field(reader, choices, field, values, escapes))
        return 0;

    /* A merge with zeros scatters the values to their commands, and the maximum of that and the
     * tokens' lengths leaves the other commands as they are. */
    memset(section->sorted, 0, count - escapes);
    kernel->merge(section->symbols, count, section->bitmap, section->sorted, values + escapes);
    kernel->raise_to(lengths, section->symbols, count);
    return kernel->mark(section->bitmap, values, escapes, HFR_LONG_LENGTH);
}

/* `literal_count` is as the section gives it: of bytes, or of phrases. */
static bool read_lengths(struct hfr_payload_reader *reader, unsigned choices, size_t literal_count)
{
    struct hfr_section *const section = &reader->workspace->section;
    struct hfr_commands *const commands = &section->commands;
    if (!read_field(reader, choices, HFR_FIELD_TOKENS, section->symbols, commands->count))
        return false;
    hfr_kernel()->split_tokens(commands, section->symbols);
    size_t long_count = read_escapes(reader, choices, HFR_FIELD_LITERAL_LENGTHS,
                                     commands->literal_lengths, HFR_LITERAL_ESCAPE);
    long_count += read_escapes(reader, choices, HFR_FIELD_MATCH_LENGTHS, commands->match_lengths,
                               HFR_MATCH_ESCAPE);

    if (hfr_choice(choices, HFR_FIELD_LITERALS) == HFR_LITERALS_AS_PHRASES)
        return hfr_measure_phrase_literals(reader, literal_count);
    for (size_t i = 0; i < long_count; i++)
        hfr_length_byte(commands, hfr_read_long_length(reader));
    return !reader->cause;
}

static bool read_offsets(struct hfr_payload_reader *reader, unsigned choices)
{
    struct hfr_section *const section = &reader->workspace->section;
    if (!read_field(reader, choices, HFR_FIELD_OFFSETS, section->symbols, section->commands.count))
        return false;
    const size_t used = hfr_kernel()->read_offsets(
        &section->commands, section->symbols, reader->next, (size_t)(reader->end - reader->next));
    return hfr_read_bytes(reader, used) != NULL;
}

static bool read_literals(struct hfr_payload_reader *reader, unsigned choices, size_t count)
{
    struct hfr_commands *const commands = &reader->workspace->section.commands;
    const unsigned choice = hfr_choice(choices, HFR_FIELD_LITERALS);
    if (choice > (reader->table ? HFR_LITERALS_AS_PHRASES : 0))
        return hfr_reject(reader, "a section's literals have a code that its block does not allow");
    if (choice == HFR_LITERALS_AS_PHRASES)
        return hfr_read_phrase_literals(reader, count);
    commands->literal_count = count;
    return read_field(reader, choices, HFR_FIELD_LITERALS, commands->literals, count);
}

static bool read_section(struct hfr_payload_reader *reader, struct hfr_commands *commands)
{
    hfr_commands_clear(commands);
    const unsigned choices = hfr_read_byte(reader);
    commands->count = hfr_read_number(reader, HFR_COMMANDS_MAX, "a section has too many commands");
    const size_t literal_count = hfr_read_number(reader, HFR_LITERALS_MAX, hfr_too_many_literals);
    if (commands->count == 0 && literal_count == 0)
        return hfr_reject(reader, "a section is empty");
    return read_literals(reader, choices, literal_count) &&
           read_lengths(reader, choices, literal_count) && read_offsets(reader, choices);
}

void hfr_decode_matches(struct hfr_payload_reader *reader, uint8_t *dst, size_t size)
{
    struct hfr_commands *const commands = &reader->workspace->section.commands;
    struct hfr_window window = {dst, dst, dst + size};
    while (!reader->cause && window.next < window.end && read_section(reader, commands))
        hfr_reject(reader, hfr_kernel()->play(&window, commands));
}
