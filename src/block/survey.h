/* Byte counts over a sample of some data, and what they say about its coded size.
 * All of it is integer arithmetic: the choices made from it must be the same on every CPU. */
#ifndef HFR_BLOCK_SURVEY_H
#define HFR_BLOCK_SURVEY_H

#include "block/planes.h"

/* The counts are kept by position mod 8. That reveals planes, and spares a run of equal bytes from
 * waiting on one counter. It stands for at most HFR_BLOCK_SIZE_MAX bytes. */
struct hfr_survey {
    uint16_t by_phase[HFR_STRIDE_MAX][256];
    size_t size; /* of the data it stands for */
};

struct hfr_histogram {
    uint32_t counts[256];
    size_t total; /* of the counts */
    size_t size;  /* of the data it stands for */
};

/* Counts one byte in `step`, a power of two. Data too short to sample is counted exactly. */
void hfr_survey_take(struct hfr_survey *survey, const uint8_t *data, size_t size, size_t step);
/* `more` must stand for data that begins at a multiple of 8. */
void hfr_survey_add(struct hfr_survey *restrict survey, const struct hfr_survey *restrict more);

/* One plane of a sample; for a stride of 1, all of it. */
void hfr_survey_plane(struct hfr_histogram *restrict histogram,
                      const struct hfr_survey *restrict survey, unsigned plane, unsigned stride);
void hfr_histogram_add(struct hfr_histogram *restrict histogram,
                       const struct hfr_histogram *restrict more);

/* The bytes that the data would take, stored or under a tree built from these counts, whichever is
 * less. Much quicker than building the tree. */
size_t hfr_histogram_cost(const struct hfr_histogram *histogram);
/* The bytes that the data would take under a code with these lengths. */
size_t hfr_histogram_coded_size(const struct hfr_histogram *histogram, const uint8_t lengths[256]);

#endif
