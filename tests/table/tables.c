#include "table/tables.h"

#include "base/util.h"

#include <stdlib.h>
#include <string.h>

static struct hfr_table_content flat_content(struct hfr_phrase_list phrases)
{
    struct hfr_table_content content = {.expected_bits = 8 * HFR_BIT, .phrases = phrases};
    memset(content.byte_lengths, 8, sizeof content.byte_lengths);
    return content;
}

struct hfr_table_content example_content(void)
{
    struct hfr_phrase *items = calloc(259, sizeof *items);
    assert_non_null(items);
    size_t count = 0;
    for (unsigned byte = 0; byte < 256; byte++) {
        items[count++] = (struct hfr_phrase){{(uint8_t)byte}, 1, 9};
        if (byte == 'a') {
            items[count++] = (struct hfr_phrase){"an", 2, 3};
            items[count++] = (struct hfr_phrase){"at", 2, 3};
        } else if (byte == 't') {
            items[count++] = (struct hfr_phrase){"the", 3, 2};
        }
    }
    return flat_content((struct hfr_phrase_list){items, count});
}

struct hfr_vocabulary *random_vocabulary(size_t count, size_t min_size, unsigned alphabet,
                                         uint64_t seed)
{
    struct hfr_vocabulary *vocabulary = hfr_vocabulary_new();
    assert_non_null(vocabulary);
    for (unsigned byte = 0; byte < 256; byte++)
        hfr_vocabulary_append(vocabulary, &(uint8_t){(uint8_t)byte}, 1);
    for (size_t i = 0; i < count; i++) {
        uint8_t bytes[HFR_PHRASE_SIZE_MAX];
        for (size_t at = 0; at < sizeof bytes; at++)
            bytes[at] = (uint8_t)(next_random(&seed) % alphabet);
        hfr_vocabulary_append(vocabulary, bytes,
                              min_size + next_random(&seed) % (sizeof bytes + 1 - min_size));
    }
    assert_int_equal(hfr_vocabulary_index(vocabulary), HUFAR_OK);
    for (size_t i = 0; i < vocabulary->phrases.count; i++)
        vocabulary->uses[i] = 1000000 / (1 + next_random(&seed) % vocabulary->phrases.count);
    assert_int_equal(hfr_vocabulary_assign_code(vocabulary), HUFAR_OK);
    return vocabulary;
}

uint8_t *spell_phrases(const struct hfr_phrase_list *phrases, size_t size, uint64_t seed)
{
    uint8_t *data = malloc(size + HFR_PHRASE_SIZE_MAX);
    assert_non_null(data);
    for (size_t at = 0; at < size;) {
        const struct hfr_phrase *phrase = &phrases->items[next_random(&seed) % phrases->count];
        memcpy(data + at, phrase->bytes, phrase->size);
        at += hfr_min(phrase->size, 1 + next_random(&seed) % 64);
    }
    return data;
}

struct bytes table_file(const struct hfr_table_content *content)
{
    struct bytes file = {0};
    file.data = hfr_write_table_file(content, &file.size);
    assert_non_null(file.data);
    return file;
}

hufar_table *table_of_phrases(const struct hfr_phrase_list *phrases)
{
    const struct hfr_table_content content = flat_content(*phrases);
    const struct bytes file = table_file(&content);
    hufar_table *table = NULL;
    assert_int_equal(hufar_table_load(&table, file.data, file.size, NULL), HUFAR_OK);
    free(file.data);
    return table;
}
