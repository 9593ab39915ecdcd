/* What the chooser promises about matches: it finds them where they are, and loses nothing where
 * they are not. */
#include "support/streams.h"
#include "support/structured.h"

#include "block/phrase_literals.h"

#include <stdlib.h>
#include <string.h>

static size_t size_at(int level, bool huffman_only, const uint8_t *data, size_t size)
{
    hufar_options *options = make_options(level, 1, NULL);
    hufar_options_set_huffman_only(options, huffman_only);
    const size_t result = round_trip_size(data, size, options);
    hufar_options_free(options);
    return result;
}

static size_t share_of(const char *coding, const uint8_t *data, size_t size)
{
    hufar_options *options = make_full_options(HUFAR_LEVEL_DEFAULT, 1, NULL);
    const struct bytes stream = compress_bytes(data, size, options);
    const size_t result = bytes_coded_as(stream, coding);
    free(stream.data);
    hufar_options_free(options);
    return result;
}

static void higher_levels_are_smaller(void **state)
{
    (void)state;
    const size_t size = 600 * KIB;
    uint8_t *data = make_data(size, DATA_TEXT, 1);
    size_t sizes[HUFAR_LEVEL_BEST + 1];
    for (int level = HUFAR_LEVEL_FASTEST; level <= HUFAR_LEVEL_BEST; level++)
        sizes[level] = size_at(level, false, data, size);
    assert_true(sizes[1] < size_at(HUFAR_LEVEL_BEST, true, data, size) * 3 / 4);
    assert_true(sizes[3] < sizes[1] && sizes[6] < sizes[3] && sizes[9] < sizes[6]);
    free(data);
}

static void nothing_is_larger_than_under_huffman_alone(void **state)
{
    (void)state;
    uint8_t *data = malloc(MIB);
    uint64_t seed = 1;
    for (unsigned round = 0; round < 110; round++) {
        const size_t size = next_random(&seed) % (MIB >> round % 10);
        const int level = round % 5 == 0 ? 1 + (int)(next_random(&seed) % 9) : HUFAR_LEVEL_DEFAULT;
        if (round % 11 < DATA_KIND_COUNT)
            fill_data(data, size, (enum data_kind)(round % 11), seed);
        else
            fill_structured(data, size, seed);
        const size_t alone = size_at(level, true, data, size);
        assert_in_range(size_at(level, false, data, size), 1, alone + alone / 100);
    }
    free(data);
}

static void data_without_repeats_gets_no_matches(void **state)
{
    (void)state;
    static const enum data_kind kinds[] = {DATA_RANDOM, DATA_DNA, DATA_SKEWED, DATA_NUMBERS};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        uint8_t *data = make_data(MIB, kinds[i], i);
        assert_int_equal(share_of("matches", data, MIB), 0);
        assert_int_equal(size_at(3, false, data, MIB), size_at(3, true, data, MIB));
        free(data);
    }
}

static void a_far_copy_of_noise_is_found(void **state)
{
    (void)state;
    const size_t size = 2 * MIB;
    const size_t copied = 300 * KIB;
    for (size_t shift = 0; shift < 256; shift += 85) {
        uint8_t *data = make_data(size, DATA_RANDOM, shift);
        memcpy(data + size - copied - shift, data + 1000, copied);
        assert_in_range(size_at(3, false, data, size), 1, size - copied * 9 / 10);
        free(data);
    }
}

static void mixed_content_is_cut(void **state)
{
    (void)state;
    const size_t size = 2 * MIB;
    uint8_t *data = make_data(size, DATA_TEXT, 1);
    fill_float_arrays(data + 500 * KIB, MIB, MIB, false, 2);
    assert_in_range(share_of("planes", data, size), MIB - 128 * KIB, MIB + 64 * KIB);
    assert_in_range(share_of("matches", data, size), MIB - 128 * KIB, MIB + 128 * KIB);
    free(data);
}

/* Every position of these has many candidates, which is what makes hash chains quadratic. */
static void runs_and_short_periods_cost_next_to_nothing(void **state)
{
    (void)state;
    static const size_t periods[] = {1, 2, 3, 7, 16, 31, 32, 33, 63, 257};
    const size_t size = MIB;
    uint8_t *data = malloc(size);
    for (size_t i = 0; i < COUNT_OF(periods); i++) {
        fill_data(data, periods[i], DATA_RANDOM, i);
        for (size_t at = periods[i]; at < size; at++)
            data[at] = data[at - periods[i]];
        for (int level = 1 + (int)i % 2; level <= HUFAR_LEVEL_BEST; level += 2)
            assert_in_range(size_at(level, false, data, size), 1, size / 500);
    }
    free(data);
}

static size_t size_with(hufar_table *table, const uint8_t *data, size_t size)
{
    hufar_options *options = make_full_options(HUFAR_LEVEL_DEFAULT, 1, hufar_table_ref(table));
    const size_t result = round_trip_size(data, size, options);
    hufar_options_free(options);
    return result;
}

static void phrases_and_matches_beat_either_alone(void **state)
{
    (void)state;
    hufar_table *table = train_table(DATA_TEXT, true);
    hufar_options *phrases_alone = make_options(HUFAR_LEVEL_DEFAULT, 1, hufar_table_ref(table));
    for (size_t size = 600; size < MIB; size *= 8) {
        uint8_t *data = make_data(size, DATA_TEXT, size);
        memcpy(data + size / 2, data, size / 3);
        const size_t both = size_with(table, data, size);
        assert_true(both < size_with(NULL, data, size) * 9 / 10);
        assert_true(both < round_trip_size(data, size, phrases_alone) * 9 / 10);
        free(data);
    }
    hufar_options_free(phrases_alone);
    hufar_table_free(table);
}

static void no_table_costs_more_than_its_name(void **state)
{
    (void)state;
    enum { NAME_SIZE = 8 };
    hufar_table *tables[] = {train_table(DATA_TEXT, true), train_table(DATA_DNA, false)};
    uint8_t *data = malloc(MIB);
    uint64_t seed = 2;
    for (unsigned round = 0; round < 60; round++) {
        const size_t size = next_random(&seed) % (MIB >> round % 12);
        fill_structured(data, size, next_random(&seed));
        const size_t without = size_with(NULL, data, size);
        assert_in_range(size_with(tables[round / 12 % 2], data, size), 1,
                        without + without / 100 + NAME_SIZE);
    }
    free(data);
    hufar_table_free(tables[0]);
    hufar_table_free(tables[1]);
}

static void a_wrong_table_is_reported_though_none_is_needed(void **state)
{
    (void)state;
    uint8_t *data = make_data(KIB, DATA_RANDOM, 1);
    uint8_t decoded[KIB];
    size_t written = 0;
    hufar_options *right = make_full_options(HUFAR_LEVEL_DEFAULT, 1, train_table(DATA_TEXT, false));
    hufar_options *wrong = make_full_options(HUFAR_LEVEL_DEFAULT, 1, train_table(DATA_DNA, false));
    for (int huffman_only = 0; huffman_only < 2; huffman_only++) {
        hufar_options_set_huffman_only(right, huffman_only);
        const struct bytes stream = compress_bytes(data, KIB, right);
        assert_int_equal(hufar_decompress(decoded, KIB, &written, stream.data, stream.size, NULL),
                         HUFAR_OK);
        assert_int_equal(hufar_decompress(decoded, KIB, &written, stream.data, stream.size, wrong),
                         huffman_only ? HUFAR_OK : HUFAR_ERROR_NO_TABLE);
        free(stream.data);
    }
    hufar_options_free(wrong);
    hufar_options_free(right);
    free(data);
}

/* Every match here is cheaper as phrases, and they come to the limit on a section's literals, give
 * or take a byte. The last phrase that fits leaves too little of the next match to keep. */
static void dropped_matches_never_overfill_a_section(void **state)
{
    (void)state;
    static const char phrase[] = "a phrase of exactly 32 bytes: ok";
    static const uint8_t last_lengths[] = {3, 33};
    static struct hfr_section section;
    static uint8_t data[70000];
    struct hfr_phrase items[256 + 1];
    for (size_t i = 0; i < COUNT_OF(items); i++)
        items[i] = (struct hfr_phrase){{(uint8_t)(i - (i > 'a'))}, 1, 9};
    items['a' + 1] = (struct hfr_phrase){.size = 32, .code_length = 1};
    memcpy(items['a' + 1].bytes, phrase, 32);
    struct hfr_phrase_code *code =
        hfr_phrase_code_new(&(struct hfr_phrase_list){items, COUNT_OF(items)});

    for (size_t literals = 32740; literals < 32780; literals++) {
        struct hfr_commands *const commands = &section.commands;
        hfr_commands_clear(commands);
        memset(data, 'x', sizeof data);
        for (size_t i = 0; i < 1025; i++) {
            memcpy(data + literals + 32 * i + (i == 1023 ? 2 : 0), phrase, i < 1024 ? 32 : 0);
            commands->literal_lengths[i] = hfr_length_byte(commands, i == 0 ? literals : 0);
            commands->match_lengths[i] = i < 1023 ? 32 : last_lengths[i - 1023];
            commands->offsets[HFR_RECENT_OFFSETS + commands->count++] = 1000;
        }
        commands->literal_count = literals;
        const size_t size = literals + 32 * 1023 + 3 + 33;
        struct hfr_rephrasing progress = {data, data, data + size, 0, commands->long_lengths};
        for (int sections = 0; progress.data < progress.end; sections++) {
            const uint8_t *const start = progress.data;
            hfr_rephrase(&section, &progress, code);
            size_t in_phrases = (size_t)(progress.data - start);
            for (size_t i = 0; i < section.with_phrases.count; i++)
                in_phrases -= section.with_phrases.match_lengths[i];
            assert_in_range(in_phrases, 0, HFR_LITERALS_MAX);
            assert_in_range(sections, 0, 1);
        }
    }
    hfr_phrase_code_free(code);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(higher_levels_are_smaller),
        cmocka_unit_test(nothing_is_larger_than_under_huffman_alone),
        cmocka_unit_test(data_without_repeats_gets_no_matches),
        cmocka_unit_test(a_far_copy_of_noise_is_found),
        cmocka_unit_test(mixed_content_is_cut),
        cmocka_unit_test(runs_and_short_periods_cost_next_to_nothing),
        cmocka_unit_test(phrases_and_matches_beat_either_alone),
        cmocka_unit_test(no_table_costs_more_than_its_name),
        cmocka_unit_test(a_wrong_table_is_reported_though_none_is_needed),
        cmocka_unit_test(dropped_matches_never_overfill_a_section),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
