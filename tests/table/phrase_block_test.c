/* The payload of a phrase block, with every buffer against a guard page. */
#include "table/tables.h"

#include "block/phrases.h"

#include <stdlib.h>
#include <string.h>

static struct hfr_scratch scratch;

/* The size is 0 if the payload does not fit. */
static struct bytes encode(const hufar_table *table, const uint8_t *data, size_t size, bool exact,
                           size_t room)
{
    struct hfr_phrase_workspace *workspace = hfr_phrase_workspace_new();
    assert_non_null(workspace);
    uint8_t *src = memcpy(guarded_alloc(size, true), data, size);
    uint8_t *dst = guarded_alloc(room + HFR_SLACK, true);
    const uint8_t *end =
        hfr_encode_phrases(dst, dst + room, src, size, table, exact, workspace, &scratch);
    const struct bytes payload = {malloc(room + HFR_SLACK), end ? (size_t)(end - dst) : 0};
    assert_non_null(payload.data);
    memcpy(payload.data, dst, payload.size);
    guarded_free(dst, room + HFR_SLACK);
    guarded_free(src, size);
    hfr_phrase_workspace_free(workspace);
    return payload;
}

static void assert_not_encoded(struct bytes payload)
{
    assert_int_equal(payload.size, 0);
    free(payload.data);
}

/* Returns the cause of a failure. A success must give `expected`, unless that is NULL. */
static const char *decode(const hufar_table *table, struct bytes payload, const void *expected,
                          size_t size)
{
    uint8_t *src = memcpy(guarded_alloc(payload.size, true), payload.data, payload.size);
    uint8_t *dst = guarded_alloc(size, true);
    const char *cause = hfr_decode_phrases(dst, size, src, src + payload.size, table, &scratch);
    if (!cause && expected)
        assert_memory_equal(dst, expected, size);
    guarded_free(dst, size);
    guarded_free(src, payload.size);
    return cause;
}

static void check_round_trip(const hufar_table *table, const uint8_t *data, size_t size, bool exact)
{
    const struct bytes payload = encode(table, data, size, exact, 4 * size + KIB);
    assert_int_not_equal(payload.size, 0);
    assert_null(decode(table, payload, data, size));

    const struct bytes snug = encode(table, data, size, exact, payload.size);
    assert_int_equal(snug.size, payload.size);
    assert_memory_equal(snug.data, payload.data, payload.size);
    assert_not_encoded(encode(table, data, size, exact, payload.size - 1));
    free(snug.data);
    free(payload.data);
}

static hufar_table *example_table(void)
{
    const struct hfr_table_content content = example_content();
    hufar_table *table = table_of_phrases(&content.phrases);
    free(content.phrases.items);
    return table;
}

static void the_documented_example_holds(void **state)
{
    (void)state;
    hufar_table *table = example_table();
    const struct bytes payload = encode(table, (const uint8_t *)"at the", 6, false, 100);
    assert_int_equal(payload.size, 5);
    assert_memory_equal(payload.data, "\x03\x00\x0b\x41\x00", 5);
    assert_null(decode(table, payload, "at the", 6));
    free(payload.data);
    hufar_table_free(table);
}

static void blocks_of_every_size_come_back(void **state)
{
    (void)state;
    static const size_t sizes[] = {1,     2,     127,   128,   129,   4096,
                                   16383, 16384, 16385, 32768, 32769, 256 * KIB};
    static const struct {
        size_t count, min_size;
        unsigned alphabet;
    } kinds[] = {
        {0, 2, 1},
        {3000, 2, 4},
        {HFR_PHRASE_COUNT_MAX - 256, 32, 256}, /* more than the trie can hold */
    };
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        struct hfr_vocabulary *vocabulary =
            random_vocabulary(kinds[k].count, kinds[k].min_size, kinds[k].alphabet, k);
        hufar_table *table = table_of_phrases(&vocabulary->phrases);
        for (size_t s = 0; s < COUNT_OF(sizes); s++) {
            uint8_t *data = spell_phrases(&vocabulary->phrases, sizes[s], s);
            check_round_trip(table, data, sizes[s], false);
            check_round_trip(table, data, sizes[s], true);
            free(data);
        }
        hufar_table_free(table);
        hfr_vocabulary_free(vocabulary);
    }
}

/* All phrases share one code length, so the groups are as few and as wide as they can be. */
static void the_widest_groups_come_back(void **state)
{
    (void)state;
    struct hfr_vocabulary *vocabulary = random_vocabulary(0, 2, 1, 0);
    for (unsigned i = 256; i < HFR_PHRASE_COUNT_MAX; i++)
        hfr_vocabulary_append(vocabulary, (uint8_t[]){(uint8_t)i, (uint8_t)(i >> 8)}, 2);
    assert_int_equal(hfr_vocabulary_index(vocabulary), HUFAR_OK);
    for (size_t i = 0; i < HFR_PHRASE_COUNT_MAX; i++)
        vocabulary->phrases.items[i].code_length = 15;
    hufar_table *table = table_of_phrases(&vocabulary->phrases);
    uint8_t *data = make_data(100000, DATA_RANDOM, 1);
    check_round_trip(table, data, 100000, false);
    free(data);
    hufar_table_free(table);
    hfr_vocabulary_free(vocabulary);
}

static void a_bad_payload_is_named(void **state)
{
    (void)state;
    static const struct {
        const char *payload;
        size_t payload_size, size;
        const char *words;
    } cases[] = {
        {"\x03\x00\x0b\x41\x00", 5, 5, "longer than their block"},
        {"\x03\x00\x0b\x41\x00", 5, 7, "shorter than their block"},
        {"\x03\x00\x0b\x41\x00\x00", 6, 6, "goes on after"},
        {"\x03\x00\x0b\x41", 4, 6, "ends before"},
        {"\x03\x00", 2, 6, "ends before"},
        {"\x03", 1, 6, "ends before"},
        {"\x00\x00", 2, 6, "out of range"},
        {"\x01\x40", 2, 6, "out of range"},
    };
    hufar_table *table = example_table();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct bytes payload = {(uint8_t *)cases[i].payload, cases[i].payload_size};
        const char *cause = decode(table, payload, NULL, cases[i].size);
        assert_non_null(cause);
        assert_contains(cause, cases[i].words);
    }
    hufar_table_free(table);

    table = train_table(DATA_TEXT, false);
    assert_contains(decode(table, (struct bytes){(uint8_t *)"", 1}, NULL, 1), "has none");
    assert_not_encoded(encode(table, (const uint8_t *)"a", 1, false, 100));
    hufar_table_free(table);
}

static void damage_stays_within_the_buffers(void **state)
{
    (void)state;
    enum { SIZE = 40000, TRIALS = 500 };
    struct hfr_vocabulary *vocabulary = random_vocabulary(1000, 2, 200, 1);
    hufar_table *table = table_of_phrases(&vocabulary->phrases);
    uint8_t *data = spell_phrases(&vocabulary->phrases, SIZE, 1);
    const struct bytes payload = encode(table, data, SIZE, false, 4 * (size_t)SIZE);
    uint64_t seed = 1;
    size_t refused = 0;
    for (size_t i = 0; i < TRIALS; i++) {
        const struct bytes cut = {payload.data, payload.size * i / TRIALS};
        assert_non_null(decode(table, cut, NULL, SIZE));
        assert_non_null(decode(table, payload, NULL, 1 + next_random(&seed) % (SIZE - 1)));
        payload.data[cut.size] ^= 0x55;
        refused += decode(table, payload, NULL, SIZE) != NULL;
        payload.data[cut.size] ^= 0x55;
    }
    assert_in_range(refused, TRIALS / 4, TRIALS); /* the rest is for the block's checksum */
    free(payload.data);
    free(data);
    hufar_table_free(table);
    hfr_vocabulary_free(vocabulary);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_documented_example_holds),
        cmocka_unit_test(blocks_of_every_size_come_back),
        cmocka_unit_test(the_widest_groups_come_back),
        cmocka_unit_test(a_bad_payload_is_named),
        cmocka_unit_test(damage_stays_within_the_buffers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
