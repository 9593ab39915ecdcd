/* Byte counts over a sample of a slice, from which those of any range of its cells follow. */
#ifndef HFR_BLOCK_SURVEY_H
#define HFR_BLOCK_SURVEY_H

#include "block/estimate.h"
#include "block/planes.h"

enum { HFR_CELL_SIZE_MIN = 4096, HFR_CELLS_MAX = HFR_SLICE_SIZE / HFR_CELL_SIZE_MIN };

/* The counts of all the cells before a boundary. */
struct hfr_tally {
    /* Counting by position mod 8 reveals planes, and spares a run of equal bytes from waiting on
     * one counter. */
    uint16_t by_phase[HFR_STRIDE_MAX][256];
    uint32_t counts[256];
};

struct hfr_survey {
    size_t size;
    size_t cell_size;
    size_t cell_count;
    struct hfr_tally tallies[HFR_CELLS_MAX + 1];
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

/* Whether a byte's value seems to depend on its position mod 8. `whole` is all the cells' bytes.
 * Much quicker than weighing the planes, which for most data can then be spared. */
bool hfr_survey_is_periodic(const struct hfr_survey *survey, struct hfr_cells cells,
                            const struct hfr_histogram *whole);

/* One plane of some cells; for a stride of 1, all their bytes. */
void hfr_survey_plane(struct hfr_histogram *restrict histogram,
                      const struct hfr_survey *restrict survey, struct hfr_cells cells,
                      unsigned plane, unsigned stride);

/* The counts of one byte in `step` of a list, which must not be empty. Overwrites the survey. */
void hfr_survey_list(struct hfr_histogram *histogram, struct hfr_survey *survey,
                     const uint8_t *bytes, size_t count, size_t step);

#endif
