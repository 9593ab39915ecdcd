/* What byte counts, sampled or exact, say about coded size. All of it is integer arithmetic: the
 * choices made from it must be the same on every CPU. */
#ifndef HFR_BLOCK_ESTIMATE_H
#define HFR_BLOCK_ESTIMATE_H

#include <stddef.h>
#include <stdint.h>

enum { HFR_SHORT_LIST = 2048 };

struct hfr_histogram {
    uint32_t counts[256];
    size_t total;   /* of the counts, at most HFR_SLICE_SIZE */
    size_t highest; /* of the counts */
    size_t symbols; /* whose count is not 0 */
    size_t size;    /* of the data that the counts stand for */
    /* The bytes that the data would take, stored or under a tree of its own, whichever is less.
     * Far quicker to find than the tree. */
    size_t cost;
};

/* Fills in the rest from the counts. */
void hfr_histogram_finish(struct hfr_histogram *histogram, size_t size);

/* Counts every byte of a list. Faster than a survey up to about HFR_SHORT_LIST bytes. */
void hfr_histogram_count(struct hfr_histogram *histogram, const uint8_t *bytes, size_t count);

/* The bytes that the data would take under a code with these lengths. */
size_t hfr_histogram_coded_size(const struct hfr_histogram *histogram, const uint8_t lengths[256]);

#endif
