/* Each kernel against the scalar one, with every buffer against a guard page. */
#include "support/support.h"

#include "code/lengths.h"
#include "kernel/walk.h"
#include "kernel/words.h"

#include <stdlib.h>
#include <string.h>

enum { CODED_MAX = 3 * HFR_RUN_SIZE + 4096 };

static struct hfr_scratch *scratch;

/* Splits random leaves until there are `symbols`: shallow and deep trees, with groups of all
 * widths. */
static void random_shape(struct hfr_shape *shape, size_t symbols, uint64_t *seed)
{
    uint8_t depths[256] = {0};
    const uint64_t style = next_random(seed) % 3;
    for (size_t count = 1; count < symbols;) {
        size_t leaf = next_random(seed) % count;
        for (size_t other = 0; style != 0 && other < count; other++) {
            const bool deeper = depths[other] > depths[leaf] && depths[other] < HFR_CODE_LENGTH_MAX;
            if (style == 1 ? depths[other] < depths[leaf] : deeper)
                leaf = other;
        }
        if (depths[leaf] < HFR_CODE_LENGTH_MAX)
            depths[count++] = ++depths[leaf];
    }
    uint8_t lengths[256];
    const uint64_t offset = next_random(seed);
    for (size_t i = 0; i < 256; i++)
        lengths[(i * 77 + offset) % 256] = depths[i];
    assert_null(hfr_check_lengths(lengths, 256));
    hfr_shape_build(shape, lengths);
}

static void check_run(const uint8_t *symbols, size_t count, const struct hfr_shape *shape)
{
    static uint8_t expected[CODED_MAX + HFR_SLACK];
    const uint8_t *end = hfr_encode_run(hfr_usable_kernel(0), expected, expected + CODED_MAX,
                                        symbols, count, shape, scratch);
    assert_non_null(end);
    const size_t size = (size_t)(end - expected);

    uint8_t *coded = guarded_alloc(size + HFR_SLACK, true);
    uint8_t *exact = coded + HFR_SLACK;
    uint8_t *decoded = guarded_alloc(count, true);
    const struct hfr_kernel *kernel = NULL;
    for (size_t k = 0; (kernel = hfr_usable_kernel(k)); k++) {
        assert_null(
            hfr_encode_run(kernel, coded, coded + size - 1, symbols, count, shape, scratch));
        assert_ptr_equal(
            hfr_encode_run(kernel, coded, coded + size, symbols, count, shape, scratch),
            coded + size);
        assert_true(memcmp(coded, expected, size) == 0);

        memcpy(exact, expected, size);
        assert_null(
            hfr_decode_run(kernel, decoded, count, exact, exact + size - 1, shape, scratch));
        assert_ptr_equal(
            hfr_decode_run(kernel, decoded, count, exact, exact + size, shape, scratch),
            exact + size);
        assert_true(memcmp(decoded, symbols, count) == 0);
    }
    guarded_free(coded, size + HFR_SLACK);
    guarded_free(decoded, count);
}

static uint8_t *random_symbols(size_t count, const struct hfr_shape *shape, uint64_t *seed)
{
    uint8_t *symbols = guarded_alloc(count, true);
    for (size_t i = 0; i < count; i++)
        symbols[i] = shape->symbol_of_rank[next_random(seed) % shape->symbol_count];
    return symbols;
}

static void kernels_agree_on_random_trees(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (size_t round = 0; round < 520; round++) {
        struct hfr_shape shape;
        random_shape(&shape, 2 + round % 255, &seed);
        size_t count = 1 + next_random(&seed) % (round % 2 ? 600 : HFR_RUN_SIZE);
        if (round % 7 == 0)
            count = HFR_RUN_SIZE - round % 3;
        uint8_t *symbols = random_symbols(count, &shape, &seed);
        check_run(symbols, count, &shape);
        guarded_free(symbols, count);
    }
}

/* Some of these counts let the kernel work in the caller's buffer, which has no slack. */
static void round_counts_stay_within_their_buffers(void **state)
{
    (void)state;
    uint64_t seed = 5;
    for (unsigned width = 1; width <= 8; width++) {
        uint8_t lengths[256] = {0};
        memset(lengths, (int)width, 1U << width);
        struct hfr_shape shape;
        hfr_shape_build(&shape, lengths);
        for (size_t count = 64; count <= 2 * HFR_EXACT_COUNT; count += 64) {
            uint8_t *symbols = random_symbols(count, &shape, &seed);
            check_run(symbols, count, &shape);
            guarded_free(symbols, count);
        }
    }
}

static void a_run_of_the_deepest_symbol_fits_the_scratch(void **state)
{
    (void)state;
    uint8_t lengths[256] = {0};
    for (int symbol = 0; symbol < HFR_CODE_LENGTH_MAX; symbol++)
        lengths[symbol] = (uint8_t)(symbol + 1);
    lengths[255] = HFR_CODE_LENGTH_MAX;
    struct hfr_shape shape;
    hfr_shape_build(&shape, lengths);

    static uint8_t symbols[HFR_RUN_SIZE];
    memset(symbols, 255, sizeof symbols);
    check_run(symbols, HFR_RUN_SIZE, &shape);
    check_run(symbols, HFR_RUN_SIZE - 1, &shape);
}

static void a_symbol_without_a_code_is_refused(void **state)
{
    (void)state;
    const uint8_t lengths[256] = {['a'] = 1, ['b'] = 2, ['c'] = 2};
    struct hfr_shape shape;
    hfr_shape_build(&shape, lengths);

    uint8_t symbols[100];
    uint8_t coded[100 + HFR_SLACK];
    for (size_t at = 0; at < sizeof symbols; at++) {
        memset(symbols, 'b', sizeof symbols);
        symbols[at] = at % 2 ? 'd' : 'a' + 128;
        assert_null(hfr_encode_words(coded, coded + 100, symbols, 100, &shape));
        const struct hfr_kernel *kernel = NULL;
        for (size_t k = 0; (kernel = hfr_usable_kernel(k)); k++)
            assert_null(hfr_encode_run(kernel, coded, coded + 100, symbols, 100, &shape, scratch));
    }
}

static void kernels_agree_on_arbitrary_input(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (size_t round = 0; round < 300; round++) {
        struct hfr_shape shape;
        random_shape(&shape, 2 + next_random(&seed) % 255, &seed);
        const size_t count = 1 + next_random(&seed) % 5000;
        const size_t size = 1 + next_random(&seed) % 5000;
        uint8_t *noise = guarded_alloc(size, round % 2);
        uint8_t *decoded = guarded_alloc(count, round % 2);
        fill_data(noise, size, DATA_RANDOM, round);

        uint8_t expected[5000];
        const uint8_t *used = hfr_decode_run(hfr_usable_kernel(0), expected, count, noise,
                                             noise + size, &shape, scratch);
        const struct hfr_kernel *kernel = NULL;
        for (size_t k = 0; (kernel = hfr_usable_kernel(k)); k++) {
            assert_ptr_equal(
                hfr_decode_run(kernel, decoded, count, noise, noise + size, &shape, scratch), used);
            assert_true(!used || memcmp(decoded, expected, count) == 0);
        }
        guarded_free(noise, size);
        guarded_free(decoded, count);
    }
}

static void short_runs_waste_less_than_a_byte(void **state)
{
    (void)state;
    uint64_t seed = 3;
    for (size_t count = 1; count < 300; count++) {
        struct hfr_shape shape;
        random_shape(&shape, 2 + next_random(&seed) % 255, &seed);
        uint8_t *symbols = random_symbols(count, &shape, &seed);
        size_t bits = 0;
        for (size_t i = 0; i < count; i++)
            bits += shape.length[symbols[i]];
        const size_t size = (bits + 7) / 8;

        uint8_t coded[900 + HFR_SLACK];
        uint8_t decoded[300];
        assert_null(hfr_encode_words(coded, coded + size - 1, symbols, count, &shape));
        assert_ptr_equal(hfr_encode_words(coded, coded + size, symbols, count, &shape),
                         coded + size);
        assert_ptr_equal(hfr_decode_words(decoded, count, coded, coded + size, &shape),
                         coded + size);
        assert_memory_equal(decoded, symbols, count);
        guarded_free(symbols, count);
    }
}

static void check_planes(const struct hfr_kernel *kernel, size_t count, unsigned stride)
{
    uint8_t *numbers = guarded_alloc(count * stride, true);
    uint8_t *joined = guarded_alloc(count * stride, true);
    uint8_t *planes[8];
    for (unsigned i = 0; i < stride; i++)
        planes[i] = guarded_alloc(count, true);
    fill_data(numbers, count * stride, DATA_RANDOM, count);

    kernel->split(planes, numbers, count, stride);
    for (size_t at = 0; at < count * stride; at++)
        assert_int_equal(planes[at % stride][at / stride], numbers[at]);
    kernel->join(joined, (const uint8_t *const *)planes, count, stride);
    assert_memory_equal(joined, numbers, count * stride);

    for (unsigned i = 0; i < stride; i++)
        guarded_free(planes[i], count);
    guarded_free(numbers, count * stride);
    guarded_free(joined, count * stride);
}

static void planes_split_and_join(void **state)
{
    (void)state;
    const struct hfr_kernel *kernel = NULL;
    for (size_t k = 0; (kernel = hfr_usable_kernel(k)); k++)
        for (unsigned stride = 2; stride <= 8; stride *= 2)
            for (size_t count = 1; count < 200; count++)
                check_planes(kernel, count, stride);
}

static void masks_and_hashes_agree(void **state)
{
    (void)state;
    const uint8_t key[4] = {1, 20, 130, 255};
    uint8_t data[3000];
    uint8_t masked[3000];
    fill_data(data, sizeof data, DATA_RANDOM, 4);
    const struct hfr_kernel *kernel = NULL;
    for (size_t k = 0; (kernel = hfr_usable_kernel(k)); k++) {
        assert_int_equal(kernel->hash(data, 0, 0), 0x2d06800538d394c2U); /* XXH3's own vector */
        for (size_t size = 0; size < sizeof data; size += 1 + size / 20) {
            assert_int_equal(kernel->hash(data, size, 7),
                             hfr_usable_kernel(0)->hash(data, size, 7));
            kernel->mask(masked, data, size, key);
            for (size_t at = 0; at < size; at++)
                assert_int_equal(masked[at], data[at] ^ key[at % 4]);
        }
    }
}

int main(void)
{
    scratch = (struct hfr_scratch *)guarded_alloc(sizeof *scratch, true);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kernels_agree_on_random_trees),
        cmocka_unit_test(round_counts_stay_within_their_buffers),
        cmocka_unit_test(a_run_of_the_deepest_symbol_fits_the_scratch),
        cmocka_unit_test(a_symbol_without_a_code_is_refused),
        cmocka_unit_test(kernels_agree_on_arbitrary_input),
        cmocka_unit_test(short_runs_waste_less_than_a_byte),
        cmocka_unit_test(planes_split_and_join),
        cmocka_unit_test(masks_and_hashes_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
