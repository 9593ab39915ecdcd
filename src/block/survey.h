/* The survey: byte counts over a sample of a slice. The slice is divided into cells of equal
 * size, and blocks are cut only between cells. Counts are cumulative, so the histogram of any
 * range of cells is one subtraction. */
#ifndef HFR_BLOCK_SURVEY_H
#define HFR_BLOCK_SURVEY_H

#include "block/estimate.h"
#include "block/planes.h"

enum { HFR_CELL_SIZE_MIN = 4096, HFR_CELLS_MAX = HFR_SLICE_SIZE / HFR_CELL_SIZE_MIN };

/* The counts of all the cells before a boundary. */
struct hfr_cell_tally {
    /* A byte's phase is its position mod 8. Counting by phase gives the histogram of any plane,
     * and keeps a run of equal bytes from stalling on one counter. */
    uint16_t by_phase[HFR_STRIDE_MAX][256];
    uint32_t counts[256];
};

struct hfr_survey {
    size_t size;
    size_t cell_size;
    size_t cell_count;
    struct hfr_cell_tally tallies[HFR_CELLS_MAX + 1];
};

struct hfr_cells {
    size_t first;
    size_t end;
};

/* Counts one byte in `step`, a power of two. Data too short to sample is counted exactly. */
void hfr_survey_take(struct hfr_survey *survey, const uint8_t *data, size_t size, size_t cell_size,
                     size_t step);

/* The bytes of data in some cells. */
size_t hfr_survey_size(const struct hfr_survey *survey, struct hfr_cells cells);

/* Whether a byte's value seems to depend on its phase, as in an array of numbers. `all_bytes` is
 * the cells' histogram at a stride of 1. This is much faster than estimating each plane, and
 * rules planes out for most data. */
bool hfr_survey_is_periodic(const struct hfr_survey *survey, struct hfr_cells cells,
                            const struct hfr_histogram *all_bytes);

/* The histogram of one plane of some cells; for a stride of 1, of all their bytes. */
void hfr_survey_plane(struct hfr_histogram *restrict histogram,
                      const struct hfr_survey *restrict survey, struct hfr_cells cells,
                      unsigned plane, unsigned stride);

/* The counts of one byte in `step` of a list, which must not be empty. Overwrites the survey. */
void hfr_survey_list(struct hfr_histogram *histogram, struct hfr_survey *survey,
                     const uint8_t *bytes, size_t count, size_t step);

#endif
