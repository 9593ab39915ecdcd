/* "Substreams": the lists of bytes that codings 6 to 8 are built of. */
#include "reference/reference.h"

#include <string.h>

enum { SPARSE_MIN = 64 };

enum role { WHOLE, BITMAP, OTHERS };

static void take_part(struct block *block, enum role role, uint8_t *list, size_t n);

static bool bit_of(const uint8_t *bitmap, size_t i)
{
    return (bitmap[i / 8] >> (i % 8)) & 1;
}

static void take_sparse(struct block *block, uint8_t *list, size_t n)
{
    must(n >= SPARSE_MIN, "a sparse substream has at least 64 bytes");
    const uint8_t common = *take_bytes(&block->payload, 1);

    uint8_t bitmap[SUBSTREAM_MAX / 8] = {0};
    take_part(block, BITMAP, bitmap, (n + 7) / 8);
    size_t ones = 0;
    for (size_t i = 0; i < n; i++)
        ones += bit_of(bitmap, i);

    /* The others are never sparse, so one array serves every depth. */
    static uint8_t others[SUBSTREAM_MAX];
    take_part(block, OTHERS, others, ones);
    for (size_t i = 0; i < n; i++)
        list[i] = bit_of(bitmap, i) ? others[--ones] : common;
}

static void take_part(struct block *block, enum role role, uint8_t *list, size_t n)
{
    if (n == 0)
        return;
    const unsigned mode = *take_bytes(&block->payload, 1);
    must(mode < MODES, "a substream's mode is 0 to 3");
    must(mode != MODE_SPARSE || role != OTHERS, "the others are not sparse");
    census.modes[census.current] |= 1U << mode;
    if (mode == MODE_SPARSE && role == BITMAP)
        census.features |= SPARSE_BITMAP;

    if (mode == MODE_STORED) {
        take_masked(block, list, n);
    } else if (mode == MODE_REPEAT) {
        memset(list, *take_bytes(&block->payload, 1), n);
    } else if (mode == MODE_CODED) {
        struct code code;
        take_code(&block->payload, &code);
        take_sequence(&block->payload, &code, list, n);
    } else {
        take_sparse(block, list, n);
    }
}

void take_substream(struct block *block, uint8_t *list, size_t n)
{
    take_part(block, WHOLE, list, n);
}
