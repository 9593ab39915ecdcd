/* The trie and both parses, held against a plain search of the phrase list. */
#include "table/tables.h"

#include "base/util.h"

#include <stdlib.h>
#include <string.h>

static uint16_t tokens[HFR_PARSE_SIZE_MAX];

static bool begins_with(const uint8_t *data, size_t size, const struct hfr_phrase *phrase)
{
    return phrase->size <= size && phrase->bytes[0] == data[0] &&
           memcmp(data, phrase->bytes, phrase->size) == 0;
}

/* In a sorted list, the last match is the longest. */
static size_t longest_by_search(const struct hfr_phrase_list *phrases, const uint8_t *data,
                                size_t size)
{
    size_t number = phrases->count - 1;
    while (!begins_with(data, size, &phrases->items[number]))
        number--;
    return number;
}

static uint32_t least_bits_by_search(const struct hfr_phrase_list *phrases, const uint8_t *data,
                                     size_t size)
{
    static uint32_t bits_to[HFR_PARSE_SIZE_MAX + 1];
    memset(bits_to + 1, 0xff, size * sizeof *bits_to);
    for (size_t at = 0; at < size; at++) {
        for (size_t i = 0; i < phrases->count; i++) {
            const struct hfr_phrase *phrase = &phrases->items[i];
            if (begins_with(data + at, size - at, phrase))
                bits_to[at + phrase->size] = (uint32_t)hfr_min(bits_to[at + phrase->size],
                                                               bits_to[at] + phrase->code_length);
        }
    }
    return bits_to[size];
}

struct verdict {
    size_t bits;
    size_t short_matches; /* tokens where a longer phrase would have fitted */
};

/* Asserts that the tokens spell the data. */
static struct verdict judge(const struct hfr_phrase_list *phrases, size_t count,
                            const uint8_t *data, size_t size)
{
    struct verdict verdict = {0};
    size_t at = 0;
    for (size_t i = 0; i < count; i++) {
        const struct hfr_phrase *phrase = &phrases->items[tokens[i]];
        assert_true(at < size && begins_with(data + at, size - at, phrase));
        verdict.bits += phrase->code_length;
        verdict.short_matches += tokens[i] != longest_by_search(phrases, data + at, size - at);
        at += phrase->size;
    }
    assert_int_equal(at, size);
    return verdict;
}

static void check_parses(struct hfr_vocabulary *vocabulary, size_t size)
{
    const struct hfr_phrase_list *phrases = &vocabulary->phrases;
    uint8_t *spelled = spell_phrases(phrases, size, size);
    uint8_t *data = memcpy(guarded_alloc(size, size % 2 == 0), spelled, size);

    size_t count = hfr_parse_greedy(tokens, data, size, &vocabulary->matcher, &vocabulary->scratch);
    /* Only the three cuts of a large input may break a phrase. */
    assert_in_range(judge(phrases, count, data, size).short_matches, 0, size < 4096 ? 0 : 3 * 31);

    static uint8_t lengths[HFR_PHRASE_COUNT_MAX];
    for (size_t i = 0; i < phrases->count; i++)
        lengths[i] = phrases->items[i].code_length;
    count =
        hfr_parse_cheapest(tokens, data, size, &vocabulary->matcher, lengths, &vocabulary->scratch);
    assert_int_equal(judge(phrases, count, data, size).bits,
                     least_bits_by_search(phrases, data, size));
    guarded_free(data, size);
    free(spelled);
}

static void parses_agree_with_a_plain_search(void **state)
{
    (void)state;
    static const unsigned alphabets[] = {1, 2, 5, 256};
    static const size_t sizes[] = {1, 2, 31, 32, 33, 4095, 4096, 4099, HFR_PARSE_SIZE_MAX};
    for (size_t a = 0; a < COUNT_OF(alphabets); a++) {
        struct hfr_vocabulary *vocabulary = random_vocabulary(200, 2, alphabets[a], a);
        for (size_t s = 0; s < COUNT_OF(sizes); s++)
            check_parses(vocabulary, sizes[s]);
        hfr_vocabulary_free(vocabulary);
    }
}

static void a_large_trie_finds_every_phrase(void **state)
{
    (void)state;
    static const unsigned alphabets[] = {3, 16, 256};
    for (size_t a = 0; a < COUNT_OF(alphabets); a++) {
        struct hfr_vocabulary *vocabulary = random_vocabulary(20000, 2, alphabets[a], a);
        for (size_t i = 0; i < vocabulary->phrases.count; i++) {
            const struct hfr_phrase *phrase = &vocabulary->phrases.items[i];
            assert_int_equal(hfr_longest_phrase(&vocabulary->matcher, phrase->bytes, phrase->size),
                             i);
        }
        hfr_vocabulary_free(vocabulary);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(parses_agree_with_a_plain_search),
        cmocka_unit_test(a_large_trie_finds_every_phrase),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
