/* An even sample of any amount of data, in bounded memory. */
#ifndef HFR_TABLE_SAMPLE_H
#define HFR_TABLE_SAMPLE_H

#include <hufar.h>

enum { HFR_SAMPLE_PIECE_SIZE = 4096, HFR_SAMPLE_PIECE_COUNT = 2048 };

/* The data is cut into pieces, and the sample keeps one of every 2^level consecutive pieces.
 * When it is full, the level goes up and half the pieces are dropped. A zeroed struct is an
 * empty sample. */
struct hfr_sample {
    uint8_t *bytes;
    size_t size;
    uint64_t offered; /* the bytes that the sample stands for */
    unsigned level;
    uint64_t piece_numbers[HFR_SAMPLE_PIECE_COUNT];
};

/* A failure changes nothing. */
hufar_status hfr_sample_add(struct hfr_sample *sample, const uint8_t *data, size_t size);
void hfr_sample_release(struct hfr_sample *sample);

#endif
