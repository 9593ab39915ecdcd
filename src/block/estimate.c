/* Estimates the size of Huffman-coded data from the entropy of its histogram. The planner
 * compares many candidate cuts and strides, and building a code for each would be too slow. */
#include "block/estimate.h"

#include "base/util.h"
#include "kernel/log2.h"
#include "kernel/primitives.h"

enum {
    /* Stored code lengths take about this many bytes, plus 4 bits for each symbol. */
    TREE_BASE_SIZE = 8,
};

static size_t scale_to_data(const struct hfr_histogram *histogram, uint64_t bits)
{
    return (size_t)((bits * histogram->size / histogram->total + 7) / 8);
}

/* The bits that the counted bytes would take. The plain entropy of a small sample is too low, so
 * each byte is priced by the counts of all the others (leave-one-out), with 1/8 added to every
 * count. Scaled by 8, a count c becomes 8(c - 1) + 1, and the total 8(total - 1) + 256. */
static uint64_t entropy_bits(const struct hfr_summary *summary)
{
    uint64_t priced = summary->total;
    uint64_t log_sum = summary->log_sum;
    uint64_t bits = 0;
    if (5 * (uint64_t)summary->highest > 2 * priced) {
        /* A symbol with over 2/5 of the total gets a 1-bit Huffman code word, however common it
         * is. All the others share the other branch, and so pay one bit more. */
        bits = priced;
        priced -= summary->highest;
        log_sum -= (uint64_t)summary->highest * hfr_log2(8 * (int32_t)summary->highest - 7);
    }
    return bits + (priced * hfr_log2((int32_t)(8 * (priced - 1) + 256)) - log_sum) / HFR_LOG2_UNIT;
}

void hfr_histogram_finish(struct hfr_histogram *histogram, size_t size)
{
    const struct hfr_summary summary = hfr_kernel()->summarise(histogram->counts);
    histogram->total = summary.total;
    histogram->highest = summary.highest;
    histogram->symbols = summary.symbols;
    histogram->size = size;
    histogram->cost = summary.symbols;
    if (summary.symbols >= 2) {
        const size_t stored_tree = TREE_BASE_SIZE + summary.symbols / 2;
        histogram->cost =
            hfr_min(scale_to_data(histogram, entropy_bits(&summary)) + stored_tree, size);
    }
}

void hfr_histogram_count(struct hfr_histogram *histogram, const uint8_t *bytes, size_t count)
{
    memset(histogram->counts, 0, sizeof histogram->counts);
    for (size_t i = 0; i < count; i++)
        histogram->counts[bytes[i]]++;
    hfr_histogram_finish(histogram, count);
}

size_t hfr_histogram_coded_size(const struct hfr_histogram *histogram, const uint8_t lengths[256])
{
    uint32_t bits = 0;
    for (size_t byte = 0; byte < 256; byte++)
        bits += histogram->counts[byte] * lengths[byte];
    return scale_to_data(histogram, bits);
}
