/* Predicts how well a vocabulary will compress data that it was not trained on. */
#ifndef HFR_TABLE_FORECAST_H
#define HFR_TABLE_FORECAST_H

#include "table/vocabulary.h"

/* Bits a byte under each code, in units of 1 / HFR_BIT. Both are 0 if there is no text to measure.
 */
struct hfr_rates {
    uint64_t bytes;
    uint64_t phrases;
};

/* Measures the texts held back, and blends in what is known of the data that `base` saw.
 * The vocabulary must have a code; its uses are overwritten. */
struct hfr_rates hfr_forecast(struct hfr_vocabulary *vocabulary, const uint8_t byte_lengths[256],
                              const struct hfr_training_set *set, const hufar_table *base);

#endif
