#include "block/byte_code.h"

#include "base/util.h"
#include "code/lengths.h"
#include "code/quick_lengths.h"
#include "code/stored_lengths.h"

#ifndef QUICKEN_SIZE_MIN
#define QUICKEN_SIZE_MIN 49152
#endif

/* The symbols that a sample missed share one leaf of its tree, the `stand_in`'s. */
static void spread_unseen(uint8_t lengths[256], const uint32_t counts[256], unsigned stand_in,
                          unsigned unseen)
{
    const unsigned width = hfr_floor_log2(unseen);
    const unsigned length = lengths[stand_in] + width;
    unsigned shorter = (2U << width) - unseen;
    for (unsigned byte = 0; byte < 256; byte++) {
        if (counts[byte] == 0) {
            lengths[byte] = (uint8_t)(length + (shorter == 0));
            shorter -= shorter != 0;
        }
    }
}

size_t hfr_choose_byte_code(struct hfr_byte_code *code, const struct hfr_histogram *histogram,
                            bool favour_speed)
{
    uint64_t counts[256];
    unsigned unseen = 0;
    unsigned stand_in = 0;
    unsigned seen_once = 0;
    size_t rarest = SIZE_MAX;
    for (unsigned byte = 0; byte < 256; byte++) {
        counts[byte] = histogram->counts[byte];
        seen_once += counts[byte] == 1;
        if (counts[byte] == 0) {
            unseen++;
            stand_in = byte;
        } else {
            rarest = hfr_min(rarest, histogram->counts[byte]);
            code->repeated = (uint8_t)byte;
        }
    }
    if (unseen >= 255) {
        code->coding = unseen == 255 ? HFR_REPEAT : HFR_STORED;
        return unseen == 255 ? 1 : histogram->size;
    }

    /* Room for the unseen costs the rarest symbol a bit. Where even that one is common, the
     * alphabet is very likely whole, and it pays to gamble on it. */
    const bool sampled = histogram->total < histogram->size;
    const bool cover = sampled && unseen != 0 && rarest < histogram->total / 64;
    if (cover)
        counts[stand_in] = hfr_max(seen_once, 1); /* the Good-Turing estimate */
    hfr_optimal_lengths(code->lengths, counts, 256, HFR_CODE_LENGTH_MAX - (cover ? 8 : 0));
    if (cover)
        spread_unseen(code->lengths, histogram->counts, stand_in, unseen);
    if (favour_speed && histogram->size >= QUICKEN_SIZE_MIN) {
        const uint64_t each = cover ? hfr_max(32 * counts[stand_in] / unseen, 1) : 0;
        for (unsigned byte = 0; byte < 256; byte++)
            counts[byte] = histogram->counts[byte] ? 32 * histogram->counts[byte] : each;
        hfr_quicken_lengths(code->lengths, counts);
    }

    uint8_t stored[HFR_STORED_LENGTHS_MAX];
    size_t size = hfr_histogram_coded_size(histogram, code->lengths) +
                  hfr_write_lengths(stored, code->lengths);
    if (sampled)
        size = hfr_max(size, hfr_histogram_cost(histogram));

    const size_t worth_coding = histogram->size - (favour_speed ? histogram->size / 100 : 0);
    code->coding = size < worth_coding ? HFR_BYTES : HFR_STORED;
    return code->coding == HFR_BYTES ? size : histogram->size;
}
