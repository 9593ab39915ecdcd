/* From commands to symbols and back, compiled once for each instruction set.
 *
 * The loops of SYMBOL_STEP rounds are written for the compiler to vectorise. The including kernel
 * defines:
 *
 *   uint64_t bits_at_least(const uint8_t *bytes, uint8_t least);      for 64 bytes
 *   lanes lanes_widen(const uint8_t *bytes);
 *   lanes lanes_load_fields(const uint8_t *src, size_t *position, const uint8_t *widths);
 *
 * `lanes` is a vector of uint32_t. The last function gives each lane the next field of a bit
 * string, of at most 20 bits, with anything above it, and moves *position past them. It may read
 * FIELDS_REACH bytes from the one that holds the first bit. */

#include "base/bits.h"
#include "match/symbols.h"

enum { SYMBOL_STEP = 64, LANE_COUNT = sizeof(lanes) / 4, FIELDS_REACH = 64 };

HFR_INLINE uint8_t at_most(uint8_t value, uint8_t limit)
{
    return value < limit ? value : limit;
}

static void join_tokens(uint8_t *restrict tokens, const struct hfr_commands *restrict commands)
{
    for (size_t at = 0; at < commands->count; at += SYMBOL_STEP) {
        const uint8_t *literals = commands->literal_lengths + at;
        const uint8_t *matches = commands->match_lengths + at;
        for (size_t i = 0; i < SYMBOL_STEP; i++) {
            const uint8_t match = (uint8_t)(at_most(matches[i], HFR_MATCH_ESCAPE) - HFR_MATCH_MIN);
            tokens[at + i] = (uint8_t)(at_most(literals[i], HFR_LITERAL_ESCAPE) +
                                       match * (1 << HFR_TOKEN_LITERAL_BITS));
        }
    }
}

static void split_tokens(struct hfr_commands *restrict commands, const uint8_t *restrict tokens)
{
    const size_t count = commands->count;
    for (size_t at = 0; at < count; at += SYMBOL_STEP) {
        for (size_t i = 0; i < SYMBOL_STEP; i++) {
            commands->literal_lengths[at + i] = tokens[at + i] & HFR_LITERAL_ESCAPE;
            commands->match_lengths[at + i] =
                (uint8_t)((tokens[at + i] >> HFR_TOKEN_LITERAL_BITS) + HFR_MATCH_MIN);
        }
    }
}

static size_t mark(uint8_t *bitmap, const uint8_t *bytes, size_t count, uint8_t least)
{
    size_t marked = 0;
    for (size_t at = 0; at < count; at += 64) {
        const uint64_t present = count - at < 64 ? (UINT64_C(1) << (count - at)) - 1 : UINT64_MAX;
        const uint64_t bits = bits_at_least(bytes + at, least) & present;
        hfr_store(bitmap + at / 8, bits, 8);
        marked += (size_t)__builtin_popcountll(bits);
    }
    return marked;
}

static void raise_to(uint8_t *restrict bytes, const uint8_t *restrict floors, size_t count)
{
    for (size_t at = 0; at < count; at += SYMBOL_STEP)
        for (size_t i = 0; i < SYMBOL_STEP; i++)
            bytes[at + i] = bytes[at + i] > floors[at + i] ? bytes[at + i] : floors[at + i];
}

typedef int32_t signed_lanes __attribute__((vector_size(sizeof(lanes))));
typedef float float_lanes __attribute__((vector_size(sizeof(lanes))));

HFR_INLINE lanes lanes_load(const uint32_t *src)
{
    lanes value;
    memcpy(&value, src, sizeof value);
    return value;
}

/* The symbols of one vector of offsets, their plain bits, and how many those are. */
HFR_INLINE void classify_offsets(uint32_t *symbols, uint32_t *fields, uint32_t *widths,
                                 const uint32_t *offsets)
{
    /* The exponent of a float is a logarithm that every instruction set has for vectors. */
    const lanes own = lanes_load(offsets);
    const lanes biased = own + (uint32_t)HFR_OFFSET_BIAS;
    const lanes exponent = (lanes) __builtin_convertvector((signed_lanes)biased, float_lanes) >> 23;
    lanes width = exponent - (127 + (uint32_t)HFR_OFFSET_LOW_BITS);
    lanes symbol = (uint32_t)HFR_RECENT_OFFSETS + (width << (uint32_t)HFR_OFFSET_LOW_BITS) +
                   (biased & (uint32_t)HFR_OFFSET_LOW_MASK);
#pragma GCC unroll 4
    for (uint32_t back = HFR_RECENT_OFFSETS; back > 0; back--) {
        const lanes is_repeat = (lanes)(own == lanes_load(offsets - back));
        symbol = (symbol & ~is_repeat) | ((back - 1) & is_repeat);
        width &= ~is_repeat;
    }
    const lanes field = biased >> (uint32_t)HFR_OFFSET_LOW_BITS & ((1U << width) - 1);
    memcpy(symbols, &symbol, sizeof symbol);
    memcpy(fields, &field, sizeof field);
    memcpy(widths, &width, sizeof width);
}

static uint8_t *write_offsets(uint8_t *symbols, uint8_t *plain_bits, struct hfr_commands *commands)
{
    const size_t count = commands->count;
    uint32_t *const offsets = commands->offsets + HFR_RECENT_OFFSETS;
    for (size_t i = 0; i < SYMBOL_STEP; i++)
        offsets[count + i] = 1; /* which has no plain bits */

    struct hfr_bit_writer writer = {.next = plain_bits};
    for (size_t at = 0; at < count; at += SYMBOL_STEP) {
        uint32_t wide_symbols[SYMBOL_STEP];
        uint32_t fields[SYMBOL_STEP];
        uint32_t widths[SYMBOL_STEP];
        for (size_t i = 0; i < SYMBOL_STEP; i += LANE_COUNT)
            classify_offsets(wide_symbols + i, fields + i, widths + i, offsets + at + i);
        for (size_t i = 0; i < SYMBOL_STEP; i++)
            symbols[at + i] = (uint8_t)wide_symbols[i];
#pragma GCC unroll 4
        for (size_t i = 0; i < SYMBOL_STEP; i += 2)
            hfr_put_bits(&writer, fields[i] | (uint64_t)fields[i + 1] << widths[i],
                         widths[i] + widths[i + 1]);
    }
    return hfr_bits_end(&writer);
}

/* Decodes SYMBOL_STEP offsets as if none were a repeat. Returns the position after their bits. */
HFR_INLINE size_t assemble_offsets(uint32_t *restrict offsets, const uint8_t *restrict symbols,
                                   const uint8_t *src, size_t position)
{
    uint8_t widths[SYMBOL_STEP];
    for (size_t i = 0; i < SYMBOL_STEP; i++)
        widths[i] = hfr_offset_width(symbols[i]);
#pragma GCC unroll 4
    for (size_t i = 0; i < SYMBOL_STEP; i += LANE_COUNT) {
        const lanes power = 1U << lanes_widen(widths + i);
        const lanes high = power | (lanes_load_fields(src, &position, widths + i) & (power - 1));
        const lanes low = (lanes_widen(symbols + i) - (uint32_t)HFR_RECENT_OFFSETS) &
                          (uint32_t)HFR_OFFSET_LOW_MASK;
        const lanes whole =
            (high << (uint32_t)HFR_OFFSET_LOW_BITS) + low - (uint32_t)HFR_OFFSET_BIAS;
        memcpy(offsets + i, &whole, sizeof whole);
    }
    return position;
}

static size_t read_offsets(struct hfr_commands *commands, uint8_t *symbols, const uint8_t *src,
                           size_t size)
{
    enum { STEP_REACH = SYMBOL_STEP * HFR_OFFSET_WIDTH_MAX / 8 + FIELDS_REACH };
    const size_t count = commands->count;
    memset(symbols + count, HFR_RECENT_OFFSETS, SYMBOL_STEP); /* which has no plain bits */

    size_t position = 0;
    for (size_t at = 0; at < count && position <= 8 * size; at += SYMBOL_STEP) {
        uint32_t *const offsets = commands->offsets + HFR_RECENT_OFFSETS + at;
        const uint8_t *bits = src + position / 8;
        const size_t left = size - position / 8;
        uint8_t padded[STEP_REACH];
        if (left < STEP_REACH) {
            memset(padded, 0, sizeof padded);
            bits = memcpy(padded, bits, left);
        }
        position += assemble_offsets(offsets, symbols + at, bits, position % 8) - position % 8;

        uint64_t repeats = ~bits_at_least(symbols + at, HFR_RECENT_OFFSETS);
        for (; repeats != 0; repeats &= repeats - 1) {
            const ptrdiff_t i = __builtin_ctzll(repeats);
            offsets[i] = offsets[i - 1 - symbols[at + (size_t)i]];
        }
    }
    return hfr_divide_up(position, 8);
}
