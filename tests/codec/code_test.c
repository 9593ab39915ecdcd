/* Counts, trees, code lengths and their stored form. */
#include "support/support.h"

#include "code/histogram.h"
#include "code/huffman.h"
#include "code/lengths.h"
#include "code/quick_lengths.h"
#include "code/stored_lengths.h"

#include <stdlib.h>
#include <string.h>

static uint64_t total_bits(const uint64_t *counts, const uint8_t *lengths, size_t symbols)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < symbols; i++)
        bits += counts[i] * lengths[i];
    return bits;
}

static void random_counts(uint64_t *counts, size_t symbols, unsigned bits_max, uint64_t *seed)
{
    for (size_t i = 0; i < symbols; i++)
        counts[i] = next_random(seed) >> (63 - next_random(seed) % bits_max);
}

static void counting_is_exact_at_every_size(void **state)
{
    (void)state;
    uint8_t *data = make_data(5000, DATA_SKEWED, 1);
    uint64_t expected[256] = {0};
    for (size_t size = 0; size < 5000; expected[data[size++]]++) {
        uint64_t counts[256] = {0};
        hfr_count_bytes(counts, data, size);
        assert_true(memcmp(counts, expected, sizeof counts) == 0);
    }
    free(data);
}

static void no_symbol_and_one_symbol_need_no_code(void **state)
{
    (void)state;
    uint64_t counts[256] = {0};
    const uint8_t none[256] = {0};
    for (counts['x'] = 0; counts['x'] < 2; counts['x']++) {
        uint8_t lengths[256];
        size_t children[512];
        size_t merges = 99;
        assert_int_equal(hfr_optimal_lengths(lengths, counts, 256, 24), HUFAR_OK);
        assert_memory_equal(lengths, none, 256);
        assert_int_equal(hufar_huffman_merges(children, &merges, counts, 256), HUFAR_OK);
        assert_int_equal(merges, 0);
        assert_int_equal(hufar_huffman_stored_size(counts), 0);
    }
}

static void equal_counts_get_equal_lengths(void **state)
{
    (void)state;
    uint64_t counts[256];
    uint8_t lengths[256];
    for (size_t i = 0; i < 256; i++)
        counts[i] = UINT64_C(5) << 40;
    hfr_optimal_lengths(lengths, counts, 256, 24);
    for (size_t i = 0; i < 256; i++)
        assert_int_equal(lengths[i], 8);
    assert_int_equal(hufar_huffman_stored_size(counts), 2);
}

static void counts_differ_above_32_bits(void **state)
{
    (void)state;
    const uint64_t counts[] = {(UINT64_C(1) << 32) + 9, 7, UINT64_C(1) << 62, 8};
    uint8_t lengths[4];
    hfr_optimal_lengths(lengths, counts, 4, 24);
    assert_memory_equal(lengths, "\2\3\1\3", 4);

    const uint64_t too_many[] = {UINT64_MAX, 1};
    size_t children[4];
    size_t merges = 0;
    assert_int_equal(hufar_huffman_merges(children, &merges, too_many, 2), HUFAR_ERROR_LIMIT);
}

static void fibonacci_counts_make_a_chain_or_meet_the_bound(void **state)
{
    (void)state;
    uint64_t counts[90] = {1, 1};
    uint8_t lengths[90];
    for (size_t i = 2; i < 90; i++)
        counts[i] = counts[i - 1] + counts[i - 2];

    hfr_optimal_lengths(lengths, counts, 25, 24);
    for (size_t i = 1; i < 25; i++)
        assert_int_equal(lengths[i], 25 - i);

    hfr_optimal_lengths(lengths, counts, 90, 24);
    assert_null(hfr_check_lengths(lengths, 90));
    assert_int_equal(lengths[0], 24);
}

static void heap_and_two_queues_build_one_tree(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (unsigned round = 0; round < 500; round++) {
        const size_t symbols = 1 + next_random(&seed) % 300;
        uint64_t counts[300];
        size_t children[600];
        size_t merges = 0;
        struct hfr_tree_node nodes[600];
        random_counts(counts, symbols, 1 + round % 50, &seed);
        assert_int_equal(hufar_huffman_merges(children, &merges, counts, symbols), HUFAR_OK);
        const size_t leaves = hfr_sort_leaves(nodes, counts, symbols);
        hfr_merge_sorted(nodes, leaves);

        assert_int_equal(merges, leaves > 0 ? leaves - 1 : 0);
        for (size_t node = 0; node < 2 * merges; node++) {
            const size_t name = node < leaves ? nodes[node].symbol : symbols + node - leaves;
            const size_t *pair = &children[2 * (nodes[node].parent - leaves)];
            assert_true(pair[0] == name || pair[1] == name);
        }
    }
}

/* Tries every assignment of lengths that fits in `room`, counted in words of `limit` bits. */
static uint64_t fewest_bits(const uint64_t *counts, size_t symbols, unsigned limit, uint64_t room)
{
    if (symbols == 0)
        return 0;
    uint64_t best = UINT64_MAX / 2;
    for (unsigned length = 1; length <= limit; length++) {
        const uint64_t needs = UINT64_C(1) << (limit - length);
        if (needs > room)
            continue;
        const uint64_t bits =
            counts[0] * length + fewest_bits(counts + 1, symbols - 1, limit, room - needs);
        best = bits < best ? bits : best;
    }
    return best;
}

static void bounded_codes_are_optimal(void **state)
{
    (void)state;
    uint64_t seed = 3;
    for (unsigned round = 0; round < 300; round++) {
        const size_t symbols = 2 + round % 7;
        const unsigned limit = 3 + round % 3;
        uint64_t counts[8];
        uint8_t lengths[8];
        random_counts(counts, symbols, round % 2 ? 10 : 40, &seed);
        for (size_t i = 0; i < symbols; i++)
            counts[i]++;
        hfr_optimal_lengths(lengths, counts, symbols, limit);
        assert_null(hfr_check_lengths(lengths, symbols));
        for (size_t i = 0; i < symbols; i++)
            assert_in_range(lengths[i], 1, limit);
        assert_int_equal(total_bits(counts, lengths, symbols),
                         fewest_bits(counts, symbols, limit, 1U << limit));
    }
}

static void quickened_codes_are_complete_and_nearly_optimal(void **state)
{
    (void)state;
    uint64_t seed = 5;
    size_t changed = 0;
    for (unsigned round = 0; round < 500; round++) {
        const unsigned limit = round % 2 ? 24 : 10;
        uint64_t counts[256] = {1, 1};
        uint8_t optimal[256];
        uint8_t quick[256];
        random_counts(counts + 2, round % 255, 1 + round % 11, &seed);
        hfr_optimal_lengths(optimal, counts, 256, limit);
        hfr_quicken_lengths(
            memcpy(quick, optimal, 256), counts,
            (struct hfr_quicken_options){0, limit, 11, 1 + round % HFR_QUICKEN_BREADTH_MAX});

        assert_null(hfr_check_lengths(quick, 256));
        for (size_t i = 0; i < 256; i++)
            assert_in_range(quick[i], counts[i] != 0, counts[i] != 0 ? limit : 0);
        const uint64_t fewest = total_bits(counts, optimal, 256);
        assert_in_range(total_bits(counts, quick, 256), fewest, fewest + fewest / 25);
        changed += memcmp(quick, optimal, 256) != 0;
    }
    assert_true(changed > 250);
}

static void stored_lengths_come_back(void **state)
{
    (void)state;
    uint64_t seed = 4;
    for (unsigned round = 0; round < 300; round++) {
        uint64_t counts[256] = {0};
        uint8_t lengths[256];
        uint8_t stored[HFR_STORED_LENGTHS_MAX];
        uint8_t read[256];
        random_counts(counts + round % 50, next_random(&seed) % 207, 1 + round % 40, &seed);
        counts[round % 256] = counts[(round + 99) % 256] = 1;
        hfr_optimal_lengths(lengths, counts, 256, 24);
        const size_t size = hfr_write_lengths(stored, lengths);

        const uint8_t *src = stored;
        assert_non_null(hfr_read_lengths(read, &src, stored + size - 1));
        src = stored;
        assert_null(hfr_read_lengths(read, &src, stored + size));
        assert_ptr_equal(src, stored + size);
        assert_memory_equal(read, lengths, 256);
    }
}

static void bad_codes_are_named(void **state)
{
    (void)state;
    static const struct {
        uint8_t lengths[256];
        const char *cause;
    } cases[] = {
        {{1, 1, 1}, "over-subscribed"},
        {{1, 2}, "incomplete"},
        {{1}, "incomplete"},
        {{0}, "incomplete"},
        {{1, 1, 25}, "limit"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint8_t stored[HFR_STORED_LENGTHS_MAX];
        uint8_t read[256];
        const uint8_t *src = stored;
        const size_t size = hfr_write_lengths(stored, cases[i].lengths);
        assert_contains(hfr_read_lengths(read, &src, stored + size), cases[i].cause);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(counting_is_exact_at_every_size),
        cmocka_unit_test(no_symbol_and_one_symbol_need_no_code),
        cmocka_unit_test(equal_counts_get_equal_lengths),
        cmocka_unit_test(counts_differ_above_32_bits),
        cmocka_unit_test(fibonacci_counts_make_a_chain_or_meet_the_bound),
        cmocka_unit_test(heap_and_two_queues_build_one_tree),
        cmocka_unit_test(bounded_codes_are_optimal),
        cmocka_unit_test(quickened_codes_are_complete_and_nearly_optimal),
        cmocka_unit_test(stored_lengths_come_back),
        cmocka_unit_test(bad_codes_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
