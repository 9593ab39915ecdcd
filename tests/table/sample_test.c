/* The training sample of more data than it can hold. */
#include "support/support.h"

#include "base/endian.h"
#include "table/sample.h"

#include <stdlib.h>

enum { PIECE = HFR_SAMPLE_PIECE_SIZE, PIECES_OFFERED = 5 * HFR_SAMPLE_PIECE_COUNT + 3, WINDOW = 8 };

/* Each piece begins and ends with its number, and comes in two slices. */
static struct hfr_sample *sample_numbered_pieces(size_t first_slice)
{
    struct hfr_sample *sample = calloc(1, sizeof *sample);
    assert_non_null(sample);
    uint8_t piece[PIECE] = {0};
    for (uint64_t number = 0; number < PIECES_OFFERED; number++) {
        hfr_store(piece, number, 8);
        hfr_store(piece + PIECE - 8, number, 8);
        assert_int_equal(hfr_sample_add(sample, piece, first_slice), HUFAR_OK);
        assert_int_equal(hfr_sample_add(sample, piece + first_slice, PIECE - first_slice),
                         HUFAR_OK);
    }
    return sample;
}

static void free_sample(struct hfr_sample *sample)
{
    hfr_sample_release(sample);
    free(sample);
}

static void the_sample_is_even_and_follows_no_period(void **state)
{
    (void)state;
    struct hfr_sample *sample = sample_numbered_pieces(PIECE);
    const size_t count = sample->size / PIECE;
    assert_in_range(count, PIECES_OFFERED / WINDOW, PIECES_OFFERED / WINDOW + 1);
    size_t by_place[WINDOW] = {0};
    for (size_t i = 0; i < count; i++) {
        const uint64_t number = hfr_load(sample->bytes + i * PIECE, 8);
        assert_int_equal(hfr_load(sample->bytes + (i + 1) * PIECE - 8, 8), number);
        assert_int_equal(number / WINDOW, i);
        by_place[number % WINDOW]++;
    }
    for (size_t place = 0; place < WINDOW; place++)
        assert_in_range(by_place[place], count / WINDOW * 2 / 3, count / WINDOW * 4 / 3);
    free_sample(sample);
}

static void slicing_makes_no_difference(void **state)
{
    (void)state;
    struct hfr_sample *whole = sample_numbered_pieces(PIECE);
    struct hfr_sample *sliced = sample_numbered_pieces(1);
    assert_int_equal(sliced->size, whole->size);
    assert_int_equal(memcmp(sliced->bytes, whole->bytes, whole->size), 0);
    free_sample(sliced);
    free_sample(whole);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sample_is_even_and_follows_no_period),
        cmocka_unit_test(slicing_makes_no_difference),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
