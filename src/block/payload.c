#include "block/payload.h"

#include "base/varint.h"
#include "block/workspace.h"
#include "code/stored_lengths.h"

#include <string.h>

uint8_t *hfr_reserve(struct hfr_payload_writer *writer, size_t size)
{
    uint8_t *const place = writer->next;
    writer->next = place && size <= (size_t)(writer->limit - place) ? place + size : NULL;
    return writer->next ? place : NULL;
}

void hfr_write_bytes(struct hfr_payload_writer *writer, const uint8_t *bytes, size_t size)
{
    uint8_t *const place = hfr_reserve(writer, size);
    if (place)
        memcpy(place, bytes, size);
}

void hfr_write_byte(struct hfr_payload_writer *writer, unsigned byte)
{
    hfr_write_bytes(writer, &(uint8_t){(uint8_t)byte}, 1);
}

void hfr_write_number(struct hfr_payload_writer *writer, size_t number)
{
    uint8_t bytes[HFR_VARINT_SIZE_MAX];
    hfr_write_bytes(writer, bytes, (size_t)(hfr_write_varint(bytes, number) - bytes));
}

void hfr_write_symbols(struct hfr_payload_writer *writer, const uint8_t *symbols, size_t count,
                       const struct hfr_shape *shape)
{
    if (writer->next)
        writer->next = hfr_encode_symbols(writer->next, writer->limit, symbols, count, shape,
                                          &writer->workspace->scratch);
}

void hfr_write_code(struct hfr_payload_writer *writer, struct hfr_shape *shape,
                    const uint8_t lengths[256])
{
    uint8_t stored[HFR_STORED_LENGTHS_MAX];
    hfr_write_bytes(writer, stored, hfr_write_lengths(stored, lengths));
    hfr_shape_build(shape, lengths);
}

void hfr_write_with_code(struct hfr_payload_writer *writer, const uint8_t *symbols, size_t count,
                         const uint8_t lengths[256])
{
    hfr_write_code(writer, &writer->workspace->shape, lengths);
    hfr_write_symbols(writer, symbols, count, &writer->workspace->shape);
}

bool hfr_reject(struct hfr_payload_reader *reader, const char *cause)
{
    if (!reader->cause)
        reader->cause = cause;
    return !reader->cause;
}

/* Moves on to `next`, which is NULL for lack of input. */
static bool advance(struct hfr_payload_reader *reader, const uint8_t *next)
{
    if (!next)
        return hfr_reject(reader, hfr_check_payload_end(NULL, reader->end));
    reader->next = next;
    return true;
}

const uint8_t *hfr_read_bytes(struct hfr_payload_reader *reader, size_t size)
{
    const uint8_t *const bytes = reader->next;
    const bool is_there = size <= (size_t)(reader->end - bytes);
    return !reader->cause && advance(reader, is_there ? bytes + size : NULL) ? bytes : NULL;
}

uint8_t hfr_read_byte(struct hfr_payload_reader *reader)
{
    const uint8_t *const byte = hfr_read_bytes(reader, 1);
    return byte ? *byte : 0;
}

size_t hfr_read_number(struct hfr_payload_reader *reader, size_t most, const char *too_large)
{
    uint64_t number = 0;
    if (!reader->cause && !hfr_read_varint(&number, &reader->next, reader->end))
        hfr_reject(reader, "a number in the payload is malformed or cut short");
    return hfr_reject(reader, number > most ? too_large : NULL) ? (size_t)number : 0;
}

bool hfr_read_symbols(struct hfr_payload_reader *reader, uint8_t *symbols, size_t count,
                      const struct hfr_shape *shape)
{
    return !reader->cause &&
           advance(reader, hfr_decode_symbols(symbols, count, reader->next, reader->end, shape,
                                              &reader->workspace->scratch));
}

bool hfr_read_code(struct hfr_payload_reader *reader, struct hfr_shape *shape)
{
    uint8_t lengths[256];
    if (reader->cause || !hfr_reject(reader, hfr_read_lengths(lengths, &reader->next, reader->end)))
        return false;
    hfr_shape_build(shape, lengths);
    return true;
}

bool hfr_read_with_code(struct hfr_payload_reader *reader, uint8_t *symbols, size_t count)
{
    struct hfr_shape *const shape = &reader->workspace->shape;
    return hfr_read_code(reader, shape) && hfr_read_symbols(reader, symbols, count, shape);
}
