/* What an instruction set supplies. The tree walk that uses it is written once, in walk.c.
 *
 * Loops run in whole vectors. So unless `count` is a multiple of HFR_EXACT_COUNT, a primitive may
 * read and write up to HFR_SLACK bytes past the end of each buffer it is given. */
#ifndef HFR_KERNEL_PRIMITIVES_H
#define HFR_KERNEL_PRIMITIVES_H

#include "kernel/kernel.h"
#include "match/finder.h"

enum { HFR_EXACT_COUNT = 512 };

/* How far ahead the loops that touch the caller's memory ask for it. */
enum { HFR_AHEAD = 1024 };

struct hfr_summary {
    uint32_t total;
    uint32_t highest;
    uint32_t symbols; /* whose count is not 0 */
    uint32_t log_sum; /* of count * hfr_log2(8 * count - 7) */
};

/* How an array's numbers are predicted from earlier ones: by subtracting the number that lies
 * lags[0] bytes back, and then doing the same to the results with lags[1]. A lag of 0 is left out.
 * Each result is written in signed digits: bytes from -128 to 127, lowest first. */
struct hfr_prediction {
    unsigned width; /* of a number: 2, 4 or 8 bytes, or 1 for weigh() alone */
    bool big_endian;
    size_t lags[2]; /* multiples of the width */
};

enum { HFR_WEIGHED_PIECE = 32, HFR_WEIGHT_OF_BIT = 4 };

struct hfr_kernel {
    const char *name;

    /* Looks up each symbol's rank. Returns the highest. */
    uint8_t (*rank)(uint8_t *ranks, const uint8_t *symbols, size_t count,
                    const uint8_t rank_of_symbol[256]);

    /* Writes a bit for each rank, 1 if it is at least `first_one`. Those with a 0 go upwards from
     * `zeros`, and those with a 1 downwards from `ones_end`, which is count + HFR_SLACK further.
     * Sending the two kinds to opposite ends is what lets one shuffle serve both. Returns the
     * number of ones. Always reads into the slack of `ranks`. */
    size_t (*partition)(uint8_t *bitmap, uint8_t *zeros, uint8_t *ones_end, bool keep_zeros,
                        const uint8_t *ranks, size_t count, uint8_t first_one);
    /* Its inverse. May also read HFR_SLACK bytes past the zeros and before the ones. */
    void (*merge)(uint8_t *symbols, size_t count, const uint8_t *bitmap, const uint8_t *zeros,
                  const uint8_t *ones_end);
    size_t (*count_ones)(const uint8_t *bitmap, size_t count);

    /* The low `width` bits of 8 * columns ranks, as `width` rows of `columns` bytes. */
    void (*pack)(uint8_t *rows, const uint8_t *ranks, size_t columns, unsigned width);
    /* Its inverse, looking each value up in `group`, of which it may read 16 bytes at least. */
    void (*unpack)(uint8_t *symbols, const uint8_t *rows, size_t columns, const uint8_t *group,
                   unsigned width);

    /* Writes a bit for each byte, 1 if it is at least `least`. Returns the number of ones. */
    size_t (*mark)(uint8_t *bitmap, const uint8_t *bytes, size_t count, uint8_t least);
    /* Makes each byte at least its counterpart in `floors`. */
    void (*raise_to)(uint8_t *bytes, const uint8_t *floors, size_t count);

    /* Adds commands until there are `count_limit`, or the search comes to `until`, which must lie
     * HFR_PARSE_MARGIN before the end. The literals up to there must fit. */
    void (*parse)(struct hfr_finder *finder, struct hfr_commands *commands, size_t until,
                  size_t count_limit);
    /* Writes the commands' bytes, and moves the window on. Returns NULL, or what is wrong. */
    const char *(*play)(struct hfr_window *window, const struct hfr_commands *commands);
    /* From both lengths to one token, and back, but for the lengths that escape. */
    void (*join_tokens)(uint8_t *tokens, const struct hfr_commands *commands);
    void (*split_tokens)(struct hfr_commands *commands, const uint8_t *tokens);
    /* From offsets to symbols and plain bits. Returns the end of those. */
    uint8_t *(*write_offsets)(uint8_t *symbols, uint8_t *plain_bits, struct hfr_commands *commands);
    /* Its inverse. Reads at most `size` bytes, and returns how many it needed. */
    size_t (*read_offsets)(struct hfr_commands *commands, uint8_t *symbols, const uint8_t *src,
                           size_t size);

    /* The rest touch nothing past their buffers. */

    /* From numbers to digits, for a multiple of 16 bytes. Reads back by the sum of the lags. */
    void (*differ)(uint8_t *digits, const uint8_t *numbers, size_t size,
                   const struct hfr_prediction *prediction);
    /* Its inverse, in place and for any count of numbers, as if zeros came before the first number.
     */
    void (*accumulate)(uint8_t *numbers, size_t size, const struct hfr_prediction *prediction);
    /* A guess at the bits that the digits of some pieces would take, times HFR_WEIGHT_OF_BIT. The
     * pieces begin at these offsets from `numbers`. */
    uint32_t (*weigh)(const uint8_t *numbers, const uint32_t *offsets, size_t count,
                      const struct hfr_prediction *prediction);

    /* Deals `count` numbers of `stride` bytes (2, 4 or 8) out to planes, and back. */
    void (*split)(uint8_t *const planes[], const uint8_t *numbers, size_t count, unsigned stride);
    void (*join)(uint8_t *numbers, const uint8_t *const planes[], size_t count, unsigned stride);

    /* Copies, XORing with a key that repeats every four bytes. */
    void (*mask)(uint8_t *dst, const uint8_t *src, size_t size, const uint8_t key[4]);
    /* Adds up the growth of `rows` rows of 256 counters, which lie `pitch` counters apart. */
    void (*add_rows)(uint32_t *sums, const uint16_t *after, const uint16_t *before, size_t rows,
                     size_t pitch);
    /* For counts that add up to at most 2^18. */
    struct hfr_summary (*summarise)(const uint32_t counts[256]);
    uint64_t (*hash)(const void *data, size_t size, uint64_t seed);
};

/* For the end of a kernel's file, where each primitive is a function of the same name. */
#define HFR_KERNEL_NAMED(kernel_name)                                                              \
    {                                                                                              \
        .name = (kernel_name), .rank = rank, .partition = partition, .merge = merge,               \
        .count_ones = count_ones, .pack = pack, .unpack = unpack, .mark = mark,                    \
        .raise_to = raise_to, .parse = parse, .play = play, .join_tokens = join_tokens,            \
        .split_tokens = split_tokens, .write_offsets = write_offsets,                              \
        .read_offsets = read_offsets, .differ = differ, .accumulate = accumulate, .weigh = weigh,  \
        .split = split, .join = join, .mask = mask, .add_rows = add_rows, .summarise = summarise,  \
        .hash = hash,                                                                              \
    }

extern const struct hfr_kernel hfr_scalar_kernel;
extern const struct hfr_kernel hfr_avx2_kernel;
extern const struct hfr_kernel hfr_avx512_kernel;
extern const struct hfr_kernel hfr_neon_kernel;

/* The kernels that this CPU can run, slowest first; NULL past the last. */
const struct hfr_kernel *hfr_usable_kernel(size_t index);
/* The one in use. */
const struct hfr_kernel *hfr_kernel(void);

#endif
