/* Builds a Huffman code from a histogram, and decides whether it beats storing. Most histograms
 * are of a sample, which needs two corrections: bytes that the sample missed may still need code
 * words, and a code fits its own sample better than it fits the rest of the data. */
#include "block/byte_code.h"

#include "base/util.h"
#include "code/lengths.h"
#include "code/quick_lengths.h"
#include "code/stored_lengths.h"

enum {
    /* A symbol is rare if it makes up at most this fraction of the sample. */
    RARE_DIVISOR = 64,
    /* The most that spread_unseen() adds to the stand-in's code length. */
    UNSEEN_BITS_MAX = 8,
    /* The trade of size for speed, and the search's effort: see code/quick_lengths.h. The search
     * is narrow because it runs for every block. */
    QUICKEN_NODES_PER_BIT = 11,
    QUICKEN_BREADTH = 2,
    /* Storing is much faster, so where speed is favoured, coding must save this fraction. */
    SAVING_MIN_DIVISOR = 80,
};

/* With fewer symbols, there is no quicker tree worth the search. */
enum { QUICKEN_SYMBOLS_MIN = 12 };

/* The code was built with one symbol, `stand_in`, in place of all those that the sample missed.
 * Replaces its leaf with a balanced subtree of them. */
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

/* The count to give all unseen symbols together, or 0 to leave them out of the code. It is the
 * number of symbols seen exactly once (the Good-Turing estimate). Making room lengthens the
 * rarest symbol's code word by a bit, so if no symbol is rare, it pays to assume that none was
 * missed. */
static uint32_t unseen_weight(const struct hfr_histogram *histogram)
{
    if (histogram->total == histogram->size || histogram->symbols == 256)
        return 0;
    const uint32_t common = (uint32_t)(histogram->total / RARE_DIVISOR);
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
        hfr_optimal_lengths(lengths, counts, 256, HFR_CODE_LENGTH_MAX - UNSEEN_BITS_MAX);
        counts[stand_in] = 0;
        spread_unseen(lengths, histogram, stand_in);
    } else {
        hfr_optimal_lengths(lengths, counts, 256, HFR_CODE_LENGTH_MAX);
    }
    if (quicken && histogram->symbols >= QUICKEN_SYMBOLS_MIN)
        hfr_quicken_lengths(lengths, counts,
                            (struct hfr_quicken_options){.unseen = unseen,
                                                         .limit = HFR_CODE_LENGTH_MAX,
                                                         .nodes_per_bit = QUICKEN_NODES_PER_BIT,
                                                         .breadth = QUICKEN_BREADTH});
}

/* The bytes to add to an estimate because a code suits its sample better than the rest of the
 * data: about 1.5 bits, or 3/16 byte, for each symbol (Akaike's correction), scaled to the
 * unsampled part. */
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

    const size_t worth_coding =
        histogram->size - (favour_speed ? histogram->size / SAVING_MIN_DIVISOR : 0);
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
