#include "block/survey.h"

#include "base/endian.h"
#include "base/util.h"
#include "kernel/log2.h"
#include "kernel/primitives.h"

enum { PIECE_SIZE = 16, SAMPLED_SIZE_MIN = 8192 };

HFR_INLINE void count_word(struct hfr_survey *survey, const uint8_t *data)
{
    const uint64_t word = hfr_load(data, 8);
#pragma GCC unroll 8
    for (unsigned phase = 0; phase < 8; phase++)
        survey->by_phase[phase][word >> (8 * phase) & 0xff]++;
}

static void count_all(struct hfr_survey *survey, const uint8_t *data, size_t size)
{
    size_t at = 0;
    for (; at + 8 <= size; at += 8)
        count_word(survey, data + at);
    for (; at < size; at++)
        survey->by_phase[at % 8][data[at]]++;
}

/* One piece from each span, at a place that wanders so as not to keep step with records or rows. */
static void count_pieces(struct hfr_survey *survey, const uint8_t *data, size_t size, size_t span)
{
    const uint32_t golden_ratio = 0x9e3779b9;
    uint32_t wander = 0;
    for (size_t at = 0; at + span <= size; at += span) {
        wander += golden_ratio;
        const uint8_t *piece = data + at + ((uint64_t)wander * span >> 32 & -(size_t)PIECE_SIZE);
#pragma GCC unroll 4
        for (size_t word = 0; word < PIECE_SIZE; word += 8)
            count_word(survey, piece + word);
    }
}

void hfr_survey_take(struct hfr_survey *survey, const uint8_t *data, size_t size, size_t step)
{
    memset(survey->by_phase, 0, sizeof survey->by_phase);
    survey->size = size;
    if (step == 1 || size < SAMPLED_SIZE_MIN)
        count_all(survey, data, size);
    else
        count_pieces(survey, data, size, step * PIECE_SIZE);
}

void hfr_survey_add(struct hfr_survey *restrict survey, const struct hfr_survey *restrict more)
{
    for (size_t phase = 0; phase < HFR_STRIDE_MAX; phase++)
        for (size_t byte = 0; byte < 256; byte++)
            survey->by_phase[phase][byte] += more->by_phase[phase][byte];
    survey->size += more->size;
}

void hfr_survey_plane(struct hfr_histogram *restrict histogram,
                      const struct hfr_survey *restrict survey, unsigned plane, unsigned stride)
{
    memset(histogram->counts, 0, sizeof histogram->counts);
    for (size_t phase = plane; phase < HFR_STRIDE_MAX; phase += stride)
        for (size_t byte = 0; byte < 256; byte++)
            histogram->counts[byte] += survey->by_phase[phase][byte];

    uint32_t total = 0;
    for (size_t byte = 0; byte < 256; byte++)
        total += histogram->counts[byte];
    histogram->total = total;
    histogram->size = (survey->size + stride - 1 - plane) / stride;
}

void hfr_histogram_add(struct hfr_histogram *restrict histogram,
                       const struct hfr_histogram *restrict more)
{
    for (size_t byte = 0; byte < 256; byte++)
        histogram->counts[byte] += more->counts[byte];
    histogram->total += more->total;
    histogram->size += more->size;
}

static size_t scale_to_data(const struct hfr_histogram *histogram, uint64_t bits)
{
    return (size_t)((bits * histogram->size / histogram->total + 7) / 8);
}

/* The entropy of a small sample flatters it. So each byte is priced by the counts of all the
 * others, with an eighth added to every count. */
size_t hfr_histogram_cost(const struct hfr_histogram *histogram)
{
    int32_t highest = 0;
    uint32_t symbols = 0;
    for (size_t byte = 0; byte < 256; byte++) {
        const int32_t count = (int32_t)histogram->counts[byte];
        highest = count > highest ? count : highest;
        symbols += count != 0;
    }
    if (symbols < 2)
        return symbols;

    uint64_t priced = histogram->total;
    uint64_t log_sum = hfr_kernel()->log_sum(histogram->counts);
    uint64_t bits = 0;
    if (5 * (uint64_t)highest > 2 * priced) {
        /* A dominant symbol gets one bit however common it is, and the others one bit more. */
        bits = priced;
        priced -= (uint64_t)highest;
        log_sum -= (uint64_t)highest * hfr_log2(8 * highest - 7);
    }
    bits += (priced * hfr_log2((int32_t)(8 * (priced - 1) + 256)) - log_sum) / HFR_LOG2_UNIT;

    const size_t stored_tree = 8 + symbols / 2;
    return hfr_min(scale_to_data(histogram, bits) + stored_tree, histogram->size);
}

size_t hfr_histogram_coded_size(const struct hfr_histogram *histogram, const uint8_t lengths[256])
{
    uint32_t bits = 0;
    for (size_t byte = 0; byte < 256; byte++)
        bits += histogram->counts[byte] * lengths[byte];
    return scale_to_data(histogram, bits);
}
