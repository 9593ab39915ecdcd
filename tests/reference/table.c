/* "Table files", "Phrase entries" and "The phrase code". */
#include "reference/reference.h"

#include <string.h>
#include <xxhash.h>

enum { IDENTITY_SIZE = 8 };

static const char fields_fill_file[] = "a table's fields fill its file exactly";

static void take_counts(struct input *input, uint64_t counts[SYMBOLS])
{
    uint64_t sum = 0;
    for (unsigned byte = 0; byte < SYMBOLS; byte++) {
        counts[byte] = take_varint(input);
        sum += counts[byte];
        must(sum < (uint64_t)1 << 63, "the counts add up to less than 2^63");
    }
}

static struct phrase take_entry(struct input *input, const struct phrase *previous)
{
    struct bit_string entry = {.input = input};
    const unsigned shared = take_bits(&entry, 5);
    const unsigned added = take_bits(&entry, 5) + 1;
    struct phrase phrase = {.size = shared + added, .length = take_bits(&entry, 6)};
    must(phrase.length >= 1 && phrase.length <= CODE_LENGTH_MAX,
         "a phrase's code length is 1 to 24");
    must(phrase.size <= PHRASE_SIZE_MAX, "no phrase is longer than 32 bytes");
    must(shared <= previous->size, "a phrase shares no more than the previous one has");

    memcpy(phrase.bytes, previous->bytes, shared);
    memcpy(phrase.bytes + shared, take_bytes(input, added), added);
    must(shared == previous->size || phrase.bytes[shared] > previous->bytes[shared],
         "the phrases are in order");
    return phrase;
}

static void take_phrases(struct input *input, struct table *table)
{
    struct phrase phrase = {.size = 0};
    unsigned single_bytes = 0;
    uint64_t space = 0;
    for (unsigned i = 0; i < table->phrase_count; i++) {
        phrase = take_entry(input, &phrase);
        table->phrases[i] = phrase;
        single_bytes += phrase.size == 1;
        space += CODE_SHARE(phrase.length);
    }
    /* The phrases are distinct, so it is enough to count. */
    must(single_bytes == 256, "each single byte is a phrase");
    must(space == CODE_SPACE, "the phrase code is complete");
}

static void build_phrase_code(struct table *table)
{
    unsigned listed = 0;
    unsigned grouped = 0;
    unsigned number = 0;
    memset(table->group_code.lengths, 0, SYMBOLS);
    for (unsigned length = 1; length <= CODE_LENGTH_MAX; length++) {
        for (unsigned i = 0; i < table->phrase_count; i++)
            if (table->phrases[i].length == length)
                table->sorted[listed++] = &table->phrases[i];
        for (; grouped < listed; number++) {
            const unsigned width = group_width(listed - grouped, length - 1);
            table->phrase_groups[number] = (struct group){grouped, width, length - width};
            table->group_code.lengths[number] = (uint8_t)(length - width);
            grouped += 1U << width;
        }
    }
    build_tree(&table->group_code);
}

static void take_fields(struct input *input, struct table *table)
{
    table->expected_bits = take_integer(input, 4);
    must(table->expected_bits <= 24 * 65536, "a table expects at most 24 bits a byte");
    const uint64_t phrases = take_integer(input, 4);
    must(phrases == 0 || (phrases >= 256 && phrases <= PHRASES_MAX),
         "a table has 0, or 256 to 32,768 phrases");
    table->phrase_count = (unsigned)phrases;

    take_counts(input, table->counts);
    take_code(input, &table->byte_code);
    must(!memchr(table->byte_code.lengths, 0, SYMBOLS), "the byte code has a word for each byte");
    if (phrases > 0) {
        take_phrases(input, table);
        build_phrase_code(table);
    }
    must(input->left == 0, fields_fill_file);
}

void decode_table(const uint8_t *file, size_t size, struct table *table)
{
    struct input input = {file, size, "a table file is whole"};
    must(size >= 4 && memcmp(take_bytes(&input, 4), "\x89HUT", 4) == 0,
         "a table file begins with its magic");
    must(take_integer(&input, 1) == 1, "a table's version is 1");
    must(take_integer(&input, 1) == 0, "a table's flags are 0");
    const uint64_t stated_size = take_integer(&input, 4);
    must(stated_size <= TABLE_FILE_MAX, "a table file is at most 2 MiB");
    must(size >= stated_size && input.left >= IDENTITY_SIZE, input.overrun);
    must(size == stated_size, "nothing follows a table file");

    const size_t fields_size = input.left - IDENTITY_SIZE;
    struct input fields = {take_bytes(&input, fields_size), fields_size, fields_fill_file};
    const uint64_t hash = XXH3_64bits_withSeed(file, size - IDENTITY_SIZE, 0);
    table->identity = take_integer(&input, IDENTITY_SIZE);
    must(table->identity == (hash == 0 ? 1 : hash), "a table's identity is its hash");
    take_fields(&fields, table);
}
