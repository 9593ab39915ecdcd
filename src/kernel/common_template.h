/* Primitives that read the same on every instruction set, but must be compiled for each.
 *
 * The including file defines `vec`, 64-bit lanes on which C's operators work, and:
 *
 *   vec vec_splat(uint8_t byte);
 *   vec vec_count_ones(vec value);                                          in each lane
 *   struct lookup lookup_load(const uint8_t *table, unsigned width);
 *   vec lookup_apply(const struct lookup *, vec indexes, unsigned width);   indexes < 2^width */

#include "kernel/log2.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

HFR_INLINE vec vec_load(const uint8_t *src)
{
    vec value;
    memcpy(&value, src, sizeof value);
    return value;
}

HFR_INLINE void vec_store(uint8_t *dst, vec value)
{
    memcpy(dst, &value, sizeof value);
}

HFR_INLINE vec low_bits(unsigned count)
{
    return vec_splat((uint8_t)((1U << count) - 1));
}

HFR_INLINE uint8_t highest_byte(vec value)
{
    uint8_t lanes[sizeof(vec)];
    vec_store(lanes, value);
    uint8_t highest = 0;
    for (size_t i = 0; i < sizeof lanes; i++)
        highest = lanes[i] > highest ? lanes[i] : highest;
    return highest;
}

HFR_INLINE size_t ones_in(uint64_t bits)
{
    return (size_t)__builtin_popcountll(bits);
}

/* A flat group is cut into eight parts, and a column of `width` bytes holds one value from each.
 * Values thus never move sideways, and packing them takes only shifts and masks.
 *
 * Both loops start with the last, partial vector of columns. What it spills into the following
 * row or part is then overwritten. */
HFR_INLINE size_t round_up_to_vectors(size_t columns)
{
    return hfr_divide_up(columns, sizeof(vec)) * sizeof(vec);
}

HFR_INLINE void pack_width(uint8_t *rows, const uint8_t *ranks, size_t columns, unsigned width)
{
    for (size_t column = round_up_to_vectors(columns); column > 0;) {
        column -= sizeof(vec);
        vec row = vec_splat(0);
#pragma GCC unroll 8
        for (unsigned slice = 0; slice < 8; slice++) {
            const unsigned shift = slice * width % 8;
            const unsigned room = 8 - shift;
            const vec value = vec_load(ranks + slice * columns + column);
            row |= (value & low_bits(width < room ? width : room)) << shift;
            if (width >= room) {
                vec_store(rows + slice * width / 8 * columns + column, row);
                row = value >> room & low_bits(width - room);
            }
        }
    }
}

HFR_INLINE void unpack_width(uint8_t *symbols, const uint8_t *rows, size_t columns,
                             const uint8_t *group, unsigned width)
{
    const struct lookup lookup = lookup_load(group, width);
    for (size_t column = round_up_to_vectors(columns); column > 0;) {
        column -= sizeof(vec);
        vec row = vec_splat(0);
#pragma GCC unroll 8
        for (unsigned slice = 0; slice < 8; slice++) {
            const unsigned shift = slice * width % 8;
            const unsigned room = 8 - shift;
            const uint8_t *source = rows + slice * width / 8 * columns + column;
            if (shift == 0)
                row = vec_load(source);
            vec value = row >> shift & low_bits(width < room ? width : room);
            if (width > room) {
                row = vec_load(source + columns);
                value |= (row & low_bits(width - room)) << room;
            }
            vec_store(symbols + slice * columns + column, lookup_apply(&lookup, value, width));
        }
    }
}

/* Gives each width its own copy of the loop, in which every shift and mask is a constant. */
#define FOR_WIDTH(width, loop, ...)                                                                \
    switch (width) {                                                                               \
    case 1:                                                                                        \
        loop(__VA_ARGS__, 1);                                                                      \
        break;                                                                                     \
    case 2:                                                                                        \
        loop(__VA_ARGS__, 2);                                                                      \
        break;                                                                                     \
    case 3:                                                                                        \
        loop(__VA_ARGS__, 3);                                                                      \
        break;                                                                                     \
    case 4:                                                                                        \
        loop(__VA_ARGS__, 4);                                                                      \
        break;                                                                                     \
    case 5:                                                                                        \
        loop(__VA_ARGS__, 5);                                                                      \
        break;                                                                                     \
    default:                                                                                       \
        loop(__VA_ARGS__, 6);                                                                      \
    }

static void pack(uint8_t *rows, const uint8_t *ranks, size_t columns, unsigned width)
{
    FOR_WIDTH(width, pack_width, rows, ranks, columns)
}

static void unpack(uint8_t *symbols, const uint8_t *rows, size_t columns, const uint8_t *group,
                   unsigned width)
{
    FOR_WIDTH(width, unpack_width, symbols, rows, columns, group)
}

static size_t count_ones(const uint8_t *bitmap, size_t count)
{
    const size_t words = count / 64;
    size_t at = 0;
    vec sums = vec_splat(0);
    for (; at + sizeof(vec) <= 8 * words; at += sizeof(vec))
        sums += vec_count_ones(vec_load(bitmap + at));

    uint64_t lanes[sizeof(vec) / 8];
    memcpy(lanes, &sums, sizeof lanes);
    size_t ones = 0;
    for (size_t i = 0; i < HFR_COUNT_OF(lanes); i++)
        ones += (size_t)lanes[i];
    for (; at < 8 * words; at += 8)
        ones += ones_in(hfr_load(bitmap + at, 8));
    if (count % 64 != 0)
        ones += ones_in(hfr_load(bitmap + 8 * words, 8) << (64 - count % 64));
    return ones;
}

static void mask(uint8_t *dst, const uint8_t *src, size_t size, const uint8_t key[4])
{
    uint8_t repeated[sizeof(vec)];
    for (size_t i = 0; i < sizeof repeated; i++)
        repeated[i] = key[i % 4];
    const vec keys = vec_load(repeated);

    size_t at = 0;
    for (; at + sizeof(vec) <= size; at += sizeof(vec))
        vec_store(dst + at, vec_load(src + at) ^ keys);
    for (; at < size; at++)
        dst[at] = src[at] ^ key[at % 4];
}

static void add_rows(uint32_t *restrict sums, const uint16_t *restrict after,
                     const uint16_t *restrict before, size_t rows, size_t pitch)
{
    memset(sums, 0, 256 * sizeof *sums);
    for (size_t row = 0; row < rows; row++, after += pitch, before += pitch)
        for (size_t i = 0; i < 256; i++)
            sums[i] += (uint16_t)(after[i] - before[i]);
}

static struct hfr_summary summarise(const uint32_t counts[256])
{
    struct hfr_summary summary = {0};
    for (const uint32_t *half = counts; half < counts + 256; half += 128) {
        uint32_t total = 0;
        for (size_t i = 0; i < 128; i++)
            total += half[i];
        if (total == 0)
            continue; /* ASCII */
        summary.total += total;
        for (size_t i = 0; i < 128; i++) {
            summary.highest = half[i] > summary.highest ? half[i] : summary.highest;
            summary.symbols += half[i] != 0;
            summary.log_sum += half[i] * hfr_log2((int32_t)(8 * half[i]) - 7);
        }
    }
    return summary;
}

static uint64_t hash(const void *data, size_t size, uint64_t seed)
{
    return XXH3_64bits_withSeed(data, size, seed);
}
