/* Bit fields packed end to end, each from its lowest bit, into bytes from their lowest bit. */
#ifndef HFR_BASE_BITS_H
#define HFR_BASE_BITS_H

#include "base/endian.h"
#include "base/util.h"

struct hfr_bit_writer {
    uint8_t *next;
    uint64_t pending;
    unsigned pending_count;
};

/* Appends up to 56 bits. Stores 8 bytes at `next` each time, so the buffer needs that slack. */
static inline void hfr_put_bits(struct hfr_bit_writer *writer, uint64_t bits, unsigned count)
{
    writer->pending |= bits << writer->pending_count;
    writer->pending_count += count;
    hfr_store(writer->next, writer->pending, 8);
    writer->next += writer->pending_count / 8;
    writer->pending >>= writer->pending_count & ~7U;
    writer->pending_count %= 8;
}

/* One past the last byte written, whose unused bits are 0. */
static inline uint8_t *hfr_bits_end(const struct hfr_bit_writer *writer)
{
    return writer->next + (writer->pending_count != 0);
}

enum { HFR_PEEK_BITS = 57 };

/* At least HFR_PEEK_BITS bits from bit `position` on. Past the `size` bytes of src they are 0. */
static inline uint64_t hfr_peek_bits(const uint8_t *src, size_t size, size_t position)
{
    const size_t byte = position / 8;
    if (byte + 8 <= size)
        return hfr_load(src + byte, 8) >> (position % 8);
    return byte < size ? hfr_load(src + byte, size - byte) >> (position % 8) : 0;
}

/* Where four fields of these widths begin, from bit `*position` on: a byte for each, counted from
 * the start of the first one's byte. Moves *position past them. One multiplication adds them up. */
static inline uint32_t hfr_field_starts(size_t *position, const uint8_t widths[4])
{
    const uint32_t ends = (uint32_t)hfr_load(widths, 4) * 0x01010101;
    const uint32_t starts = (ends << 8) + (uint32_t)(*position % 8) * 0x01010101;
    *position += ends >> 24;
    return starts;
}

#endif
