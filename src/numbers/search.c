/* Finds the prediction that makes an array's differences smallest. Trying every combination
 * would be too slow, so the search settles one thing at a time: the period (the bytes between
 * values of one channel), then width, byte order and offset, and last a second lag, which is the
 * period again or the length of an image's row.
 *
 * Candidates are compared on the same sample of short pieces. A candidate's weight is an
 * estimate of the bits that its differences would take. */
#include "numbers/search.h"

#include <string.h>

enum {
    GLANCE_PIECES = 8, /* for a first look, which rejects most data */
    SAMPLE_PIECES = 48,
    PERIOD_MAX = 64,
    ROW_FINALISTS = 48,       /* the row lengths that get a second look */
    BYTES_PER_ROW_TRIAL = 48, /* of the array, so that a short one is not searched for long */
    /* Every row length is screened on these few pieces, in order of falling weight. The heaviest
     * are skipped: they lie on edges in an image, and would mislead. */
    SCREENING_FIRST = 8,
    SCREENING_PIECES = 3,
    SAVING_MIN = 16, /* as a divisor: weights can be too low by about this much */
    /* Margins, as divisors of a weight. The first look may exceed the rival by GLANCE_MARGIN. A
     * longer period, a narrower number and a later pair of lags must win by theirs, so that
     * sampling noise does not decide. */
    GLANCE_MARGIN = 16,
    PERIOD_MARGIN = 16,
    WIDTH_MARGIN = 64,
    LAGS_MARGIN = 100,
    ROWS_MIN = 4, /* in an array: the first row has none above to predict it */
};

/* Up to eight interleaved channels of each width. */
static const uint8_t periods[] = {2, 4, 6, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48, 56, 64};

struct sample {
    const uint8_t *data;
    size_t count;
    uint32_t offsets[SAMPLE_PIECES];
};

/* Leaves `history` bytes before the first piece, and a number's room after the last. The golden
 * ratio spreads the pieces, so that the first few are an even sample too, and none aliases with
 * the rows. */
static void take_sample(struct sample *sample, struct hfr_array array, size_t history, size_t count)
{
    const size_t first = hfr_divide_up(history, 8) * 8;
    const uint64_t range = array.size - first - HFR_WEIGHED_PIECE - 8;
    sample->data = array.data;
    sample->count = count;
    for (uint32_t i = 0; i < count; i++)
        sample->offsets[i] = (uint32_t)(first + ((i + 1) * 0x9e3779b9U * range >> 32 & ~7U));
}

static uint32_t weigh(const struct sample *sample, size_t count, const struct hfr_layout *layout)
{
    return hfr_kernel()->weigh(sample->data + layout->offset, sample->offsets, count,
                               &layout->prediction);
}

static size_t size_from(uint32_t weight, size_t pieces, size_t size)
{
    return (size_t)((uint64_t)weight * size / (pieces * HFR_WEIGHED_PIECE * 8 * HFR_WEIGHT_OF_BIT));
}

static struct hfr_layout bytewise(size_t period)
{
    return (struct hfr_layout){{.width = 1, .lags = {period, 0}}, 0};
}

/* A longer period must be clearly better, as every multiple of the true one is nearly as good. */
static size_t best_period(const struct sample *sample, size_t count, unsigned width,
                          uint32_t *weight)
{
    size_t best = 0;
    *weight = UINT32_MAX;
    for (size_t i = 0; i < HFR_COUNT_OF(periods); i++) {
        if (width != 0 && periods[i] % width != 0)
            continue;
        const struct hfr_layout layout = bytewise(periods[i]);
        const uint32_t candidate = weigh(sample, count, &layout);
        if (candidate < *weight - *weight / PERIOD_MARGIN) {
            best = periods[i];
            *weight = candidate;
        }
    }
    return best;
}

size_t hfr_find_period(struct hfr_array array, size_t rival, size_t *expected)
{
    if (array.size < HFR_ARRAY_SIZE_MIN)
        return 0;
    struct sample sample;
    uint32_t weight = 0;
    take_sample(&sample, array, PERIOD_MAX, SAMPLE_PIECES);
    best_period(&sample, GLANCE_PIECES, array.width, &weight);
    if (size_from(weight, GLANCE_PIECES, array.size) > rival + rival / GLANCE_MARGIN)
        return 0;

    const size_t period = best_period(&sample, SAMPLE_PIECES, array.width, &weight);
    *expected = size_from(weight, SAMPLE_PIECES, array.size);
    return *expected < rival - rival / SAVING_MIN ? period : 0;
}

struct choice {
    struct hfr_layout layout;
    uint32_t weight;
};

/* Takes the candidate if it is lighter by more than one part in `margin`. */
static void consider(struct choice *best, const struct sample *sample, struct hfr_layout layout,
                     uint32_t margin)
{
    const uint32_t weight = weigh(sample, sample->count, &layout);
    if (weight < best->weight - best->weight / margin)
        *best = (struct choice){layout, weight};
}

/* A wider number gives more bytes a tree of their own, which the weights do not show. So a narrower
 * one must be clearly better. */
static struct choice choose_numbers(const struct sample *sample, unsigned only_width, size_t period)
{
    static const unsigned widths[] = {8, 4, 2};
    struct choice best = {.weight = UINT32_MAX};
    for (size_t i = 0; i < HFR_COUNT_OF(widths); i++) {
        const unsigned width = widths[i];
        if (period % width != 0 || (only_width != 0 && width != only_width))
            continue;
        struct choice of_width = {.weight = UINT32_MAX};
        for (unsigned variant = 0; variant < 2 * width; variant++) {
            const struct hfr_layout layout = {{width, variant % 2 != 0, {period, 0}}, variant / 2};
            consider(&of_width, sample, layout, UINT32_MAX);
        }
        consider(&best, sample, of_width.layout, WIDTH_MARGIN);
    }
    return best;
}

/* Puts the pieces with the largest differences first: a flat one is alike at any lag. */
static void sort_by_weight(struct sample *sample, const struct hfr_layout *layout)
{
    uint32_t weights[SAMPLE_PIECES];
    for (size_t i = 0; i < sample->count; i++) {
        const uint32_t offset = sample->offsets[i];
        const uint32_t weight =
            hfr_kernel()->weigh(sample->data + layout->offset, &offset, 1, &layout->prediction);
        size_t at = i;
        for (; at > 0 && weights[at - 1] < weight; at--) {
            weights[at] = weights[at - 1];
            sample->offsets[at] = sample->offsets[at - 1];
        }
        weights[at] = weight;
        sample->offsets[at] = offset;
    }
}

/* Tries every multiple of the period on a few pieces, and the best of those on all. */
static size_t find_row(struct hfr_array array, struct hfr_layout layout, size_t *budget)
{
    const size_t period = layout.prediction.lags[0];
    const size_t longest = hfr_min(hfr_min(array.size / ROWS_MIN, HFR_LAG_MAX),
                                   hfr_min(*budget, array.size / BYTES_PER_ROW_TRIAL) * period);
    struct sample sample;
    take_sample(&sample, array, longest + period, SAMPLE_PIECES);
    sort_by_weight(&sample, &layout);
    *budget -= longest / period; /* NOLINT(*.DivideZero): a period is never 0 */

    /* Each finalist is the best of every ROW_FINALISTS-th lag. Neighbouring lags weigh about the
     * same, and this way they do not crowd each other out. */
    struct finalist {
        uint32_t weight;
        size_t lag;
    } finalists[ROW_FINALISTS];
    memset(finalists, 0xff, sizeof finalists);
    size_t place = 0;
    for (size_t lag = 2 * period; lag <= longest; lag += period) {
        layout.prediction.lags[1] = lag;
        const uint32_t weight =
            hfr_kernel()->weigh(sample.data + layout.offset, sample.offsets + SCREENING_FIRST,
                                SCREENING_PIECES, &layout.prediction);
        if (weight < finalists[place].weight)
            finalists[place] = (struct finalist){weight, lag};
        place = place + 1 < ROW_FINALISTS ? place + 1 : 0;
    }

    struct choice best = {.weight = UINT32_MAX};
    for (size_t i = 0; i < ROW_FINALISTS && finalists[i].weight != UINT32_MAX; i++) {
        layout.prediction.lags[1] = finalists[i].lag;
        consider(&best, &sample, layout, UINT32_MAX);
    }
    return best.layout.prediction.lags[1];
}

struct hfr_layout hfr_find_layout(struct hfr_array array, size_t period,
                                  struct hfr_row_memory *memory)
{
    struct sample sample;
    take_sample(&sample, array, 2 * period, SAMPLE_PIECES);
    struct hfr_layout layout = choose_numbers(&sample, array.width, period).layout;
    if (memory->searched_period != period && memory->budget > 0) {
        memory->row = find_row(array, layout, &memory->budget);
        memory->searched_period = period;
    }
    const bool row_fits = memory->row != 0 && memory->row <= array.size / ROWS_MIN;
    /* NOLINTNEXTLINE(*.DivideZero): some width divides every period, so one was chosen */
    const bool has_row = row_fits && memory->row % layout.prediction.width == 0;
    const size_t row = has_row ? memory->row : 0;

    const size_t lag_pairs[][2] = {{period, 0}, {period, period}, {period, row}, {row, 0}};
    take_sample(&sample, array, hfr_max(row, period) + period, SAMPLE_PIECES);
    struct choice best = {.weight = UINT32_MAX};
    for (size_t i = 0; i < (has_row ? 4 : 2); i++) {
        memcpy(layout.prediction.lags, lag_pairs[i], sizeof lag_pairs[i]);
        consider(&best, &sample, layout, LAGS_MARGIN);
    }
    return best.layout;
}
