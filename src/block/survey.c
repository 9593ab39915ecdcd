/* Counts a slice's bytes by cell and phase (see survey.h). Counting every byte is slow beside
 * the coding itself, so most levels sample: they count one 16-byte piece from each interval of
 * `step` pieces. */
#include "block/survey.h"

#include "base/util.h"
#include "kernel/primitives.h"

#include <string.h>

enum {
    PIECE_SIZE = 16,         /* two bytes of each phase */
    PIECES_AHEAD = 16,       /* the prefetch distance */
    SAMPLED_SIZE_MIN = 8192, /* shorter data is counted exactly */
    /* Equal bytes must share a phase more often than by chance, by this fraction. */
    PERIODIC_MARGIN_DIVISOR = 128,
};

HFR_INLINE void count_word(struct hfr_cell_tally *tally, const uint8_t *data)
{
#pragma GCC unroll 8
    for (unsigned phase = 0; phase < 8; phase++) {
        uint16_t *const counters = tally->by_phase[phase]; /* saves gcc an addition */
        counters[data[phase]]++;
    }
}

static void count_all(struct hfr_cell_tally *tally, const uint8_t *data, size_t size)
{
    size_t at = 0;
    for (; at + 8 <= size; at += 8)
        count_word(tally, data + at);
    for (; at < size; at++)
        tally->by_phase[at % 8][data[at]]++;
}

/* The offset of the piece sampled from an interval. It varies pseudo-randomly within the
 * interval, so that the sample does not alias with records or rows of a fixed size. */
static size_t piece_offset(size_t index, size_t interval)
{
    const uint32_t golden_ratio = 0x9e3779b9;
    const uint32_t jitter = (uint32_t)(index + 1) * golden_ratio;
    return index * interval + ((size_t)((uint64_t)jitter * interval >> 32) & -(size_t)PIECE_SIZE);
}

/* Prefetches, as the data is not in the cache yet and the CPU cannot predict these addresses. */
static void count_pieces(struct hfr_cell_tally *tally, const uint8_t *data, size_t size,
                         size_t from, size_t to, size_t interval)
{
    const size_t last = size / interval - 1;
    for (size_t index = from / interval; index < to / interval; index++) {
        __builtin_prefetch(data + piece_offset(hfr_min(index + PIECES_AHEAD, last), interval));
        const uint8_t *piece = data + piece_offset(index, interval);
        count_word(tally, piece);
        count_word(tally, piece + 8);
    }
}

static void add_up_phases(uint32_t counts[256], const struct hfr_cell_tally *after,
                          const struct hfr_cell_tally *before, unsigned plane, size_t stride)
{
    hfr_kernel()->add_rows(counts, after->by_phase[plane], before->by_phase[plane],
                           HFR_STRIDE_MAX / stride, 256 * stride);
}

void hfr_survey_take(struct hfr_survey *survey, const uint8_t *data, size_t size, size_t cell_size,
                     size_t step)
{
    survey->size = size;
    survey->cell_size = cell_size;
    /* A short last cell joins the one before, as its few samples could not stand for it. */
    survey->cell_count =
        hfr_max((size + (step == 1 ? cell_size - 1 : cell_size / 2)) / cell_size, 1);
    memset(&survey->tallies[0], 0, sizeof survey->tallies[0]);

    for (size_t cell = 0; cell < survey->cell_count; cell++) {
        struct hfr_cell_tally *tally = &survey->tallies[cell + 1];
        const size_t from = cell * cell_size;
        const size_t to = from + hfr_survey_size(survey, (struct hfr_cells){cell, cell + 1});
        memcpy(tally->by_phase, tally[-1].by_phase, sizeof tally->by_phase);
        if (step == 1 || size < SAMPLED_SIZE_MIN)
            count_all(tally, data + from, to - from);
        else
            count_pieces(tally, data, size, from, to, step * PIECE_SIZE);
        add_up_phases(tally->counts, tally, &survey->tallies[0], 0, 1);
    }
}

size_t hfr_survey_size(const struct hfr_survey *survey, struct hfr_cells cells)
{
    const size_t end =
        cells.end == survey->cell_count ? survey->size : cells.end * survey->cell_size;
    return end - cells.first * survey->cell_size;
}

/* Counts the pairs of equal bytes. If position makes no difference, an eighth of them share a
 * phase. */
bool hfr_survey_is_periodic(const struct hfr_survey *survey, struct hfr_cells cells,
                            const struct hfr_histogram *all_bytes)
{
    const struct hfr_cell_tally *before = &survey->tallies[cells.first];
    const struct hfr_cell_tally *after = &survey->tallies[cells.end];
    uint64_t in_phase = 0;
    for (size_t phase = 0; phase < HFR_STRIDE_MAX; phase++) {
        uint32_t squares = 0;
        for (size_t byte = 0; byte < 256; byte++) {
            /* Signed 16-bit squares vectorise best. Only a count of 32768 wraps, and -32768 has
             * the same square. */
            const int16_t count =
                (int16_t)(after->by_phase[phase][byte] - before->by_phase[phase][byte]);
            squares += (uint32_t)(count * count);
        }
        in_phase += squares;
    }
    uint64_t all = 0;
    for (size_t byte = 0; byte < 256; byte++)
        all += (uint64_t)all_bytes->counts[byte] * all_bytes->counts[byte];

    /* The squares pair each byte with itself too. */
    in_phase -= all_bytes->total;
    all -= all_bytes->total;
    return HFR_STRIDE_MAX * in_phase > all + all / PERIODIC_MARGIN_DIVISOR;
}

void hfr_survey_plane(struct hfr_histogram *restrict histogram,
                      const struct hfr_survey *restrict survey, struct hfr_cells cells,
                      unsigned plane, unsigned stride)
{
    const struct hfr_cell_tally *before = &survey->tallies[cells.first];
    const struct hfr_cell_tally *after = &survey->tallies[cells.end];
    uint32_t *counts = histogram->counts;
    if (stride == 1) {
        for (size_t byte = 0; byte < 256; byte++)
            counts[byte] = after->counts[byte] - before->counts[byte];
    } else {
        add_up_phases(counts, after, before, plane, stride);
    }
    hfr_histogram_finish(histogram, (hfr_survey_size(survey, cells) + stride - 1 - plane) / stride);
}

void hfr_survey_list(struct hfr_histogram *histogram, struct hfr_survey *survey,
                     const uint8_t *bytes, size_t count, size_t step)
{
    if (count <= HFR_SHORT_LIST) {
        hfr_histogram_count(histogram, bytes, count);
        return;
    }
    hfr_survey_take(survey, bytes, count, count, step);
    memcpy(histogram->counts, survey->tallies[1].counts, sizeof histogram->counts);
    hfr_histogram_finish(histogram, count);
}
