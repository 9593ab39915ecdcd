#include "code/stored_lengths.h"

#include "code/lengths.h"
#include "kernel/shape.h"

#include <string.h>

/* The form is a series of nibbles. One below LONG_LENGTH is a length; these take an operand. */
enum { LONG_LENGTH = 13, SHORT_REPEAT = 14, LONG_REPEAT = 15 };
enum { SHORT_REPEAT_MIN = 2, LONG_REPEAT_MIN = SHORT_REPEAT_MIN + 16 };

struct nibble_writer {
    uint8_t *bytes;
    size_t count;
};

struct nibble_reader {
    const uint8_t *bytes;
    size_t count;
    size_t limit;
};

static void put(struct nibble_writer *writer, size_t nibble)
{
    uint8_t *byte = &writer->bytes[writer->count / 2];
    *byte = (uint8_t)(writer->count % 2 == 0 ? nibble : *byte | nibble << 4);
    writer->count++;
}

/* Past the limit, gives 0 and keeps counting. */
static unsigned get(struct nibble_reader *reader)
{
    const size_t at = reader->count++;
    return at < reader->limit ? reader->bytes[at / 2] >> (at % 2 * 4) & 15U : 0;
}

static void put_repeat(struct nibble_writer *writer, size_t repeat)
{
    if (repeat < LONG_REPEAT_MIN) {
        put(writer, SHORT_REPEAT);
        put(writer, repeat - SHORT_REPEAT_MIN);
    } else {
        put(writer, LONG_REPEAT);
        put(writer, (repeat - LONG_REPEAT_MIN) % 16);
        put(writer, (repeat - LONG_REPEAT_MIN) / 16);
    }
}

size_t hfr_write_lengths(uint8_t dst[HFR_STORED_LENGTHS_MAX], const uint8_t lengths[256])
{
    struct nibble_writer writer = {dst, 0};
    unsigned previous = 0;
    for (size_t symbol = 0; symbol < 256;) {
        size_t repeat = 0;
        while (symbol + repeat < 256 && lengths[symbol + repeat] == previous)
            repeat++;
        if (repeat >= SHORT_REPEAT_MIN) {
            put_repeat(&writer, repeat);
            symbol += repeat;
            continue;
        }
        previous = lengths[symbol++];
        if (previous >= LONG_LENGTH)
            put(&writer, LONG_LENGTH);
        put(&writer, previous >= LONG_LENGTH ? previous - LONG_LENGTH : previous);
    }
    return (writer.count + 1) / 2;
}

const char *hfr_read_lengths(uint8_t lengths[256], const uint8_t **src, const uint8_t *end)
{
    struct nibble_reader reader = {*src, 0, 2 * (size_t)(end - *src)};
    unsigned length = 0;
    for (size_t symbol = 0; symbol < 256;) {
        const unsigned token = get(&reader);
        if (token <= LONG_LENGTH) {
            length = token + (token == LONG_LENGTH ? get(&reader) : 0);
            lengths[symbol++] = (uint8_t)length;
            continue;
        }
        size_t repeat = get(&reader);
        repeat += token == SHORT_REPEAT ? SHORT_REPEAT_MIN : LONG_REPEAT_MIN + 16 * get(&reader);
        if (repeat > 256 - symbol)
            return "the code has more than 256 lengths";
        memset(lengths + symbol, (int)length, repeat);
        symbol += repeat;
    }
    if (reader.count > reader.limit)
        return "the code lengths are cut short";
    *src += (reader.count + 1) / 2;
    return hfr_check_lengths(lengths, 256);
}

size_t hufar_huffman_stored_size(const uint64_t counts[256])
{
    uint8_t lengths[256];
    uint8_t stored[HFR_STORED_LENGTHS_MAX];
    hfr_optimal_lengths(lengths, counts, 256, HFR_CODE_LENGTH_MAX);
    return hfr_check_lengths(lengths, 256) ? 0 : hfr_write_lengths(stored, lengths);
}
