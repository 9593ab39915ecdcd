/* "Matches" and "Choices": codings 6 and 7. */
#include "reference/reference.h"

#include <string.h>

enum {
    COMMANDS_MAX = 16384,
    LITERALS_MAX = 65535,
    MATCH_LENGTH_MIN = 3,
    LITERAL_ESCAPE = 7,
    MATCH_ESCAPE = 34,
    LONG_ESCAPE = 255
};

struct command {
    uint64_t literal_length;
    uint64_t match_length;
    uint64_t offset;
};

struct section {
    unsigned choices[FIELDS];
    size_t command_count;
    size_t literal_count;
    struct command commands[COMMANDS_MAX];
    /* Literal i is the bytes from starts[i] up to starts[i + 1]: one byte, or a phrase. */
    uint8_t literal_bytes[LITERALS_MAX];
    size_t starts[LITERALS_MAX + 1];
};

static void take_section_header(struct block *block, struct section *section)
{
    struct bit_string choices = {.input = &block->payload};
    for (enum field field = LITERALS; field < FIELDS; field++) {
        const bool is_escapes = field == LITERAL_ESCAPES || field == MATCH_ESCAPES;
        section->choices[field] = take_bits(&choices, is_escapes ? 1 : 2);
    }
    must(section->choices[LITERALS] <= (block->coding == MIXED ? AS_PHRASES : AS_SUBSTREAM),
         "the choice for literals is 0 in coding 6, and at most 2 in coding 7");

    const uint64_t commands = take_varint(&block->payload);
    const uint64_t literals = take_varint(&block->payload);
    must(commands <= COMMANDS_MAX, "a section has at most 16,384 commands");
    must(literals <= LITERALS_MAX, "a section has at most 65,535 literals");
    must(commands > 0 || literals > 0, "a section has a command or a literal");
    section->command_count = (size_t)commands;
    section->literal_count = (size_t)literals;
}

static void take_field(struct block *block, const struct section *section, enum field field,
                       uint8_t *list, size_t n)
{
    const unsigned choice = section->choices[field];
    if (n > 0)
        census.choices[field] |= 1U << choice;
    if (choice == AS_SUBSTREAM)
        take_substream(block, list, n);
    else if (field == LITERALS)
        take_sequence(&block->payload, &block->table->byte_code, list, n);
    else
        take_sequence(&block->payload, predefined_code(field, choice), list, n);
}

static void take_phrase_literals(struct block *block, struct section *section)
{
    const struct table *table = block->table;
    must(table->phrase_count > 0, "the table of phrase literals has phrases");
    census.choices[LITERALS] |= 1U << AS_PHRASES;

    uint8_t group_numbers[LITERALS_MAX];
    take_sequence(&block->payload, &table->group_code, group_numbers, section->literal_count);

    struct bit_string indexes = {.input = &block->payload};
    for (size_t i = 0; i < section->literal_count; i++) {
        const struct phrase *phrase = take_phrase(&indexes, table, group_numbers[i]);
        section->starts[i + 1] = section->starts[i] + phrase->size;
        must(section->starts[i + 1] <= LITERALS_MAX,
             "a section's phrases have at most 65,535 bytes");
        memcpy(section->literal_bytes + section->starts[i], phrase->bytes, phrase->size);
    }
}

static void take_literals(struct block *block, struct section *section)
{
    section->starts[0] = 0;
    if (section->choices[LITERALS] == AS_PHRASES) {
        take_phrase_literals(block, section);
        return;
    }
    take_field(block, section, LITERALS, section->literal_bytes, section->literal_count);
    for (size_t i = 1; i <= section->literal_count; i++)
        section->starts[i] = i;
}

struct escapes {
    uint8_t bytes[COMMANDS_MAX];
    size_t left; /* they are used from the end, since they are in reverse order */
};

static uint64_t take_escaped_length(struct input *payload, struct escapes *escapes, unsigned escape)
{
    const unsigned byte = escapes->bytes[--escapes->left];
    if (byte < escape) {
        census.features |= ESCAPE_BELOW_ITS_VALUE;
        return escape;
    }
    if (byte < LONG_ESCAPE)
        return byte;
    census.features |= escape == LITERAL_ESCAPE ? LONG_LITERAL_LENGTH : LONG_MATCH_LENGTH;
    return byte + take_varint(payload);
}

static void take_lengths(struct block *block, struct section *section)
{
    static struct escapes literal_escapes;
    static struct escapes match_escapes;
    uint8_t tokens[COMMANDS_MAX];
    take_field(block, section, TOKENS, tokens, section->command_count);

    literal_escapes.left = 0;
    match_escapes.left = 0;
    for (size_t i = 0; i < section->command_count; i++) {
        struct command *command = &section->commands[i];
        command->literal_length = tokens[i] % 8U;
        command->match_length = tokens[i] / 8U + MATCH_LENGTH_MIN;
        literal_escapes.left += command->literal_length == LITERAL_ESCAPE;
        match_escapes.left += command->match_length == MATCH_ESCAPE;
    }
    take_field(block, section, LITERAL_ESCAPES, literal_escapes.bytes, literal_escapes.left);
    take_field(block, section, MATCH_ESCAPES, match_escapes.bytes, match_escapes.left);

    struct input *payload = &block->payload;
    for (size_t i = 0; i < section->command_count; i++) {
        struct command *command = &section->commands[i];
        if (command->literal_length == LITERAL_ESCAPE)
            command->literal_length =
                take_escaped_length(payload, &literal_escapes, LITERAL_ESCAPE);
        if (command->match_length == MATCH_ESCAPE)
            command->match_length = take_escaped_length(payload, &match_escapes, MATCH_ESCAPE);
    }
}

static void take_offsets(struct block *block, struct section *section)
{
    uint8_t symbols[COMMANDS_MAX];
    take_field(block, section, OFFSETS, symbols, section->command_count);

    struct bit_string plain_bits = {.input = &block->payload};
    for (size_t i = 0; i < section->command_count; i++) {
        const unsigned s = symbols[i];
        must(s < OFFSET_SYMBOLS, "an offset symbol is below 164");
        if (s < REPEATED_OFFSETS) {
            section->commands[i].offset = i > s ? section->commands[i - s - 1].offset : 1;
            census.repeated_offsets |= 1U << s;
        } else {
            const unsigned w = (s - 4) / 8;
            const unsigned b = take_bits(&plain_bits, w);
            section->commands[i].offset = 8 * ((1U << w) + b) + (s - 4) % 8 - 7;
            census.plain_bits |= 1U << w;
        }
    }
}

/* How far the block and the section have got. */
struct progress {
    size_t bytes;
    size_t literals;
};

static const char within_size[] = "no section goes past the block's size";

static void append_literals(struct block *block, const struct section *section,
                            struct progress *done, uint64_t count)
{
    must(count <= section->literal_count - done->literals,
         "the commands take no more literals than there are");
    const size_t start = section->starts[done->literals];
    done->literals += (size_t)count;
    const size_t size = section->starts[done->literals] - start;
    must(size <= block->size - done->bytes, within_size);
    memcpy(block->original + done->bytes, section->literal_bytes + start, size);
    done->bytes += size;
}

static void append_match(struct block *block, const struct command *command, struct progress *done)
{
    must(command->offset <= done->bytes, "no match begins before the block");
    must(command->match_length <= block->size - done->bytes, within_size);
    if (command->offset < command->match_length)
        census.features |= OVERLAP;
    for (uint64_t i = 0; i < command->match_length; i++, done->bytes++)
        block->original[done->bytes] = block->original[done->bytes - command->offset];
}

void decode_matches(struct block *block)
{
    static struct section section;
    for (struct progress done = {0}; done.bytes < block->size; done.literals = 0) {
        if (done.bytes > 0)
            census.features |= SEVERAL_SECTIONS;
        take_section_header(block, &section);
        take_literals(block, &section);
        take_lengths(block, &section);
        take_offsets(block, &section);

        for (size_t i = 0; i < section.command_count; i++) {
            append_literals(block, &section, &done, section.commands[i].literal_length);
            append_match(block, &section.commands[i], &done);
        }
        append_literals(block, &section, &done, section.literal_count - done.literals);
    }
}
