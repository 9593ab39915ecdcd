#include "block/byte_code.h"

#include "base/util.h"
#include "code/lengths.h"
#include "code/quick_lengths.h"
#include "code/stored_lengths.h"

/* With fewer symbols, there is no quicker tree worth the search. */
enum { QUICKEN_SYMBOLS_MIN = 12 };

/* The symbols that a sample missed share one leaf of its tree, the `stand_in`'s. */
static void spread_unseen(uint8_t lengths[256], const struct hfr_histogram *histogram,
                          size_t stand_in)
{
    const size_t unseen = 256 - histogram->symbols;
    const unsigned width = hfr_floor_log2(unseen);
    const unsigned length = lengths[stand_in] + width;
    size_t shorter = (2U << width) - unseen;
    for (size_t byte = 0; byte < 256; byte++) {
        if (histogram->counts[byte] == 0) {
            lengths[byte] = (uint8_t)(length + (shorter == 0));
            shorter -= shorter != 0;
        }
    }
}

/* How many of the sample's bytes should be allowed for the symbols that it missed: as many as it
 * saw only once (Good and Turing). Making room costs the rarest symbol a bit, so where even that
 * one is common, it pays to gamble that the alphabet is whole. */
static uint32_t unseen_weight(const struct hfr_histogram *histogram)
{
    if (histogram->total == histogram->size || histogram->symbols == 256)
        return 0;
    const uint32_t common = (uint32_t)(histogram->total / 64);
    uint32_t seen_once = 0;
    uint32_t rare = 0;
    for (size_t byte = 0; byte < 256; byte++) {
        seen_once += histogram->counts[byte] == 1;
        rare += histogram->counts[byte] - 1 < common;
    }
    return rare > 0 ? seen_once + (seen_once == 0) : 0;
}

static void find_lengths(uint8_t lengths[256], const struct hfr_histogram *histogram, bool quicken)
{
    uint64_t counts[256];
    for (size_t byte = 0; byte < 256; byte++)
        counts[byte] = histogram->counts[byte];

    const uint32_t unseen = unseen_weight(histogram);
    if (unseen > 0) {
        size_t stand_in = 0;
        while (counts[stand_in] != 0)
            stand_in++;
        counts[stand_in] = unseen;
        hfr_optimal_lengths(lengths, counts, 256, HFR_CODE_LENGTH_MAX - 8);
        counts[stand_in] = 0;
        spread_unseen(lengths, histogram, stand_in);
    } else {
        hfr_optimal_lengths(lengths, counts, 256, HFR_CODE_LENGTH_MAX);
    }
    if (quicken && histogram->symbols >= QUICKEN_SYMBOLS_MIN)
        hfr_quicken_lengths(
            lengths, counts,
            (struct hfr_quicken_options){
                .unseen = unseen, .limit = HFR_CODE_LENGTH_MAX, .nodes_per_bit = 11, .breadth = 2});
}

/* A code suits the sample it was built from better than the rest, by about 1.5 bits for each of its
 * symbols (Akaike's correction). */
static size_t overfit(const struct hfr_histogram *histogram)
{
    return histogram->symbols * (histogram->size - histogram->total) / histogram->total * 3 / 16;
}

size_t hfr_choose_byte_code(struct hfr_byte_code *code, const struct hfr_histogram *histogram,
                            bool favour_speed, size_t quicken_from)
{
    if (histogram->symbols == 1) {
        code->coding = HFR_REPEAT;
        for (code->repeated = 0; histogram->counts[code->repeated] == 0;)
            code->repeated++;
        return 1;
    }

    /* Storing is many times faster, so coding must save more than a trifle. */
    const size_t worth_coding = histogram->size - (favour_speed ? histogram->size / 80 : 0);
    size_t size = histogram->total < histogram->size ? histogram->cost : 0;
    if (size < worth_coding) {
        uint8_t stored[HFR_STORED_LENGTHS_MAX];
        find_lengths(code->lengths, histogram, favour_speed && histogram->size >= quicken_from);
        size = hfr_max(size, hfr_histogram_coded_size(histogram, code->lengths) +
                                 overfit(histogram) + hfr_write_lengths(stored, code->lengths));
    }
    code->coding = size < worth_coding ? HFR_BYTES : HFR_STORED;
    return code->coding == HFR_BYTES ? size : histogram->size;
}
