#include "block/estimate.h"

#include "base/util.h"
#include "kernel/log2.h"
#include "kernel/primitives.h"

static size_t scale_to_data(const struct hfr_histogram *histogram, uint64_t bits)
{
    return (size_t)((bits * histogram->size / histogram->total + 7) / 8);
}

/* The entropy of a small sample flatters it. So each byte is priced by the counts of all the
 * others, with an eighth added to every count. */
static uint64_t entropy_bits(const struct hfr_summary *summary)
{
    uint64_t priced = summary->total;
    uint64_t log_sum = summary->log_sum;
    uint64_t bits = 0;
    if (5 * (uint64_t)summary->highest > 2 * priced) {
        /* A dominant symbol gets one bit however common it is, and the others one bit more. */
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
        const size_t stored_tree = 8 + summary.symbols / 2;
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
