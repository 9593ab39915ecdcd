/* Differences between numbers: the kernels' loops, and the search for the layout. */
#include "support/streams.h"
#include "support/structured.h"

#include "kernel/primitives.h"

#include <stdlib.h>
#include <string.h>

enum { HISTORY = 1024, BYTES_MAX = 800 };

static void check_prediction(const struct hfr_prediction *prediction, size_t count, uint64_t seed)
{
    static const uint32_t pieces[] = {0, 8, 400};
    const size_t size = count * prediction->width;
    uint8_t buffer[HISTORY + BYTES_MAX + 16] = {0};
    uint8_t *const numbers = buffer + HISTORY;
    uint8_t expected[BYTES_MAX + 16];
    uint8_t digits[BYTES_MAX + 16];
    fill_data(numbers, BYTES_MAX, seed % 2 ? DATA_RANDOM : DATA_SKEWED, seed);
    const struct hfr_kernel *const scalar = hfr_usable_kernel(0);
    scalar->differ(expected, numbers, BYTES_MAX, prediction);

    const struct hfr_kernel *kernel = NULL;
    for (size_t k = 0; (kernel = hfr_usable_kernel(k)); k++) {
        kernel->differ(digits, numbers, BYTES_MAX, prediction);
        assert_memory_equal(digits, expected, BYTES_MAX);
        assert_int_equal(kernel->weigh(numbers, pieces, COUNT_OF(pieces), prediction),
                         scalar->weigh(numbers, pieces, COUNT_OF(pieces), prediction));

        uint8_t *const restored = memcpy(guarded_alloc(size, seed % 4 < 2), digits, size);
        kernel->accumulate(restored, size, prediction);
        assert_memory_equal(restored, numbers, size);
        guarded_free(restored, size);
    }
}

static void kernels_agree_on_every_kind_of_lag(void **state)
{
    (void)state;
    static const size_t lags[] = {0, 1, 2, 3, 4, 5, 8, 9, 17, 60};
    uint64_t seed = 1;
    for (unsigned width = 2; width <= 8; width *= 2) {
        for (size_t pair = 0; pair < COUNT_OF(lags) * COUNT_OF(lags); pair++) {
            const struct hfr_prediction prediction = {
                width,
                next_random(&seed) % 2,
                {width * lags[pair / COUNT_OF(lags)], width * lags[pair % COUNT_OF(lags)]},
            };
            check_prediction(&prediction, 1 + next_random(&seed) % (BYTES_MAX / width), seed);
            check_prediction(&prediction, 1 + next_random(&seed) % 12, seed);
        }
    }
}

static size_t size_with_stride(const uint8_t *data, size_t size, int stride)
{
    hufar_options *options = make_full_options(HUFAR_LEVEL_DEFAULT, 1, NULL);
    hufar_options_set_stride(options, stride);
    const size_t result = round_trip_size(data, size, options);
    hufar_options_free(options);
    return result;
}

/* The waves' second differences take a little over 3 bits. */
static void the_layout_is_found_at_any_offset(void **state)
{
    (void)state;
    uint8_t *data = malloc(300 * KIB);
    uint64_t seed = 1;
    for (unsigned round = 0; round < 36; round++) {
        const struct wave wave = {2U << round % 3, round / 3 % 2, 1 + round / 6 % 3, 0};
        const size_t size = (round < 18 ? 40 * KIB : 290 * KIB) + next_random(&seed) % 1000;
        const size_t offset = next_random(&seed) % 16;
        fill_data(data, offset, DATA_RANDOM, seed);
        fill_wave(data + offset, size - offset, wave, seed);
        assert_in_range(size_with_stride(data, size, HUFAR_STRIDE_AUTO), 1,
                        size / wave.width * 4 / 8 + 300);
    }
    free(data);
}

/* Each column has 11 bits of its own, which only the row before can predict. That leaves 8 or 9. */
static void the_length_of_a_row_is_found(void **state)
{
    (void)state;
    const size_t size = MIB;
    uint8_t *data = malloc(size);
    for (size_t row = 45; row < 3000; row = 3 * row + 2) {
        const struct wave wave = {row % 2 ? 4 : 2, row % 4 == 1, 1, row};
        fill_wave(data, size, wave, row);
        assert_in_range(size_with_stride(data, size, HUFAR_STRIDE_AUTO), 1,
                        size / wave.width * 10 / 8);
    }
    free(data);
}

static void runs_of_a_fill_value_cost_next_to_nothing(void **state)
{
    (void)state;
    static const uint8_t fill[4] = {0xf7, 0x9d, 0xc5, 0xac};
    enum { ROW = 8 * KIB, ROWS = 128, SIZE = ROW * ROWS };
    uint8_t *sea = malloc(SIZE / 2);
    uint8_t *masked = malloc(SIZE);
    fill_wave(sea, SIZE / 2, (struct wave){4, true, 1, 0}, 1);
    for (size_t at = 0; at < SIZE; at++)
        masked[at] = at % ROW < ROW / 2 ? sea[at / ROW * ROW / 2 + at % ROW] : fill[at % 4];

    const size_t fill_cost = size_with_stride(masked, SIZE, HUFAR_STRIDE_AUTO) -
                             size_with_stride(sea, SIZE / 2, HUFAR_STRIDE_AUTO);
    assert_in_range(fill_cost, 0, SIZE / 2 / 50);
    free(masked);
    free(sea);
}

static void uneven_arrays_are_within_two_points_of_even_ones(void **state)
{
    (void)state;
    const size_t size = MIB;
    uint8_t *data = malloc(size);
    for (size_t array_size = 12 * KIB; array_size < size; array_size *= 3) {
        fill_float_arrays(data, size, array_size, false, array_size);
        const size_t even = size_with_stride(data, size, HUFAR_STRIDE_AUTO);
        assert_in_range(even, 1, size * 85 / 100);
        fill_float_arrays(data, size, array_size, true, array_size);
        assert_in_range(size_with_stride(data, size, HUFAR_STRIDE_AUTO), 1, even + size / 50);
    }
    free(data);
}

static void every_bit_pattern_comes_back(void **state)
{
    (void)state;
    /* As floats: NaNs, infinities and both zeros. As integers, the steps between them wrap. */
    static const uint32_t odd_ones[] = {0x7fc00000, 0xffc12345, 0x7f800001, 0x7f800000,
                                        0xff800000, 0x80000000, 0x00000000, 0xffffffff};
    uint8_t *data = malloc(64 * KIB);
    hufar_options *options = make_full_options(HUFAR_LEVEL_DEFAULT, 1, NULL);
    for (size_t size = 64 * KIB - 8; size < 64 * KIB; size++) {
        fill_wave(data, size, (struct wave){4, false, 1, 0}, size);
        for (size_t i = 0; i < 64; i++)
            memcpy(data + 1000 * i, &odd_ones[i % COUNT_OF(odd_ones)], 4);
        const struct bytes stream = compress_bytes(data, size, options);
        assert_int_equal(bytes_coded_as(stream, "differences"), size);
        assert_int_equal(round_trip_size(data, size, options), stream.size);
        free(stream.data);
    }
    hufar_options_free(options);
    free(data);
}

static void stride_off_turns_all_of_it_off(void **state)
{
    (void)state;
    uint8_t *data = malloc(MIB);
    fill_wave(data, MIB / 2, (struct wave){2, false, 2, 0}, 1);
    fill_float_arrays(data + MIB / 2, MIB / 2, 20 * KIB, true, 2);
    hufar_options *options = make_full_options(HUFAR_LEVEL_DEFAULT, 1, NULL);
    for (int is_off = 0; is_off < 2; is_off++) {
        hufar_options_set_stride(options, is_off ? HUFAR_STRIDE_OFF : HUFAR_STRIDE_AUTO);
        const struct bytes stream = compress_bytes(data, MIB, options);
        assert_int_equal(bytes_coded_as(stream, "differences") + bytes_coded_as(stream, "planes"),
                         is_off ? 0 : MIB);
        free(stream.data);
    }
    hufar_options_free(options);
    free(data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kernels_agree_on_every_kind_of_lag),
        cmocka_unit_test(the_layout_is_found_at_any_offset),
        cmocka_unit_test(the_length_of_a_row_is_found),
        cmocka_unit_test(runs_of_a_fill_value_cost_next_to_nothing),
        cmocka_unit_test(uneven_arrays_are_within_two_points_of_even_ones),
        cmocka_unit_test(every_bit_pattern_comes_back),
        cmocka_unit_test(stride_off_turns_all_of_it_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
