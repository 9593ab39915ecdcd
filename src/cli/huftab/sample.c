#include "cli/huftab/sample.h"

#include <stdlib.h>
#include <string.h>

bool sample_init(struct sample *sample, size_t pairs)
{
    *sample = (struct sample){.capacity = 2 * pairs * SAMPLE_PIECE, .spacing = 1};
    sample->data = malloc(sample->capacity);
    return sample->data != NULL;
}

/* Drops every second piece and doubles the spacing. The number of pieces is even, so the piece
 * about to be added falls on the new spacing too. */
static void thin_out(struct sample *sample)
{
    sample->size /= 2;
    sample->spacing *= 2;
    for (size_t offset = SAMPLE_PIECE; offset < sample->size; offset += SAMPLE_PIECE)
        memcpy(sample->data + offset, sample->data + 2 * offset, SAMPLE_PIECE);
}

void sample_add(struct sample *sample, const void *data, size_t size)
{
    for (const uint8_t *next = data; size > 0;) {
        const size_t left_in_piece = SAMPLE_PIECE - (size_t)(sample->input_size % SAMPLE_PIECE);
        const size_t step = size < left_in_piece ? size : left_in_piece;
        if (sample->input_size / SAMPLE_PIECE % sample->spacing == 0) {
            if (sample->size == sample->capacity)
                thin_out(sample);
            memcpy(sample->data + sample->size, next, step);
            sample->size += step;
        }
        sample->input_size += step;
        next += step;
        size -= step;
    }
}
