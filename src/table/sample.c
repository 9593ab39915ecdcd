#include "table/sample.h"

#include "base/endian.h"
#include "base/util.h"
#include "kernel/kernel.h"

#include <stdlib.h>

enum { CAPACITY = HFR_SAMPLE_PIECE_SIZE * HFR_SAMPLE_PIECE_COUNT };

/* True for one number out of every 2^level in a row: the winner of a knockout tournament in which
 * a hash decides each match, so that no period in the data can follow the choice. */
static bool is_chosen(uint64_t number, unsigned level)
{
    for (unsigned round = 0; round < level; round++, number /= 2) {
        uint8_t match[8];
        hfr_store(match, number / 2, sizeof match);
        if (hfr_hash(match, sizeof match, round) % 2 != number % 2)
            return false;
    }
    return true;
}

static void thin_out(struct hfr_sample *sample)
{
    sample->level++;
    size_t kept = 0;
    for (size_t i = 0; i < HFR_SAMPLE_PIECE_COUNT; i++) {
        if (!is_chosen(sample->piece_numbers[i], sample->level))
            continue;
        memmove(sample->bytes + kept * HFR_SAMPLE_PIECE_SIZE,
                sample->bytes + i * HFR_SAMPLE_PIECE_SIZE, HFR_SAMPLE_PIECE_SIZE);
        sample->piece_numbers[kept++] = sample->piece_numbers[i];
    }
    sample->size = kept * HFR_SAMPLE_PIECE_SIZE;
}

static void add_within_piece(struct hfr_sample *sample, const uint8_t *data, size_t size)
{
    const uint64_t piece = sample->offered / HFR_SAMPLE_PIECE_SIZE;
    sample->offered += size;
    if (sample->size == CAPACITY)
        thin_out(sample);
    if (!is_chosen(piece, sample->level))
        return;
    sample->piece_numbers[sample->size / HFR_SAMPLE_PIECE_SIZE] = piece;
    memcpy(sample->bytes + sample->size, data, size);
    sample->size += size;
}

hufar_status hfr_sample_add(struct hfr_sample *sample, const uint8_t *data, size_t size)
{
    if (!sample->bytes)
        sample->bytes = malloc(CAPACITY);
    if (!sample->bytes)
        return HUFAR_ERROR_MEMORY;
    while (size > 0) {
        const size_t in_piece = (size_t)(sample->offered % HFR_SAMPLE_PIECE_SIZE);
        const size_t part = hfr_min(size, HFR_SAMPLE_PIECE_SIZE - in_piece);
        add_within_piece(sample, data, part);
        data += part;
        size -= part;
    }
    return HUFAR_OK;
}

void hfr_sample_release(struct hfr_sample *sample)
{
    free(sample->bytes);
}
