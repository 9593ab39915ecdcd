/* What byte counts, sampled or exact, say about coded size. All of it is integer arithmetic: the
 * choices made from it must be the same on every CPU. */
#ifndef HFR_BLOCK_ESTIMATE_H
#define HFR_BLOCK_ESTIMATE_H

#include <stddef.h>
#include <stdint.h>

struct hfr_histogram {
    uint32_t counts[256];
    size_t total;   /* of the counts, at most HFR_BLOCK_SIZE_MAX */
    size_t symbols; /* whose count is not 0 */
    size_t size;    /* of the data that the counts stand for */
    /* The bytes that the data would take, stored or under a tree of its own, whichever is less.
     * Far quicker to find than the tree. */
    size_t cost;
};

/* Fills in the rest from the counts. */
void hfr_histogram_finish(struct hfr_histogram *histogram, size_t size);

/* The bytes that the data would take under a code with these lengths. */
size_t hfr_histogram_coded_size(const struct hfr_histogram *histogram, const uint8_t lengths[256]);

#endif
