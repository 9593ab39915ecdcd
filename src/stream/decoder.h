/* The inside of a decoder. The scanner runs ahead and fills batches, the pool decodes them, and the
 * reader takes them in order. A failure comes out only when the reader gets to it. */
#ifndef HFR_STREAM_DECODER_H
#define HFR_STREAM_DECODER_H

#include "stream/batch.h"
#include "stream/landmarks.h"
#include "stream/options.h"
#include "stream/pool.h"

enum { HFR_READ_AHEAD_MAX = 1024 }; /* more than any pool holds */

struct hufar_decoder {
    struct hufar_options options;
    struct hfr_pool *pool;
    bool is_open;

    /* The reader. Its place in the oldest batch is before block `next_block`. */
    uint64_t position;
    size_t next_block;
    size_t next_block_at;
    size_t read_ahead; /* batches; it grows while reading is sequential */
    struct hfr_error error;

    /* The buffer of hufar_decompress(), or NULL to decode into the batches' own. */
    uint8_t *dst;
    size_t capacity;

    /* The last answer of the options' table source. */
    uint64_t sought_table_id;
    hufar_table *found_table;
    struct hfr_error lookup_error;

    uint8_t *appendix; /* its body, once loaded */

    struct hfr_scanner scanner;
    struct hfr_landmarks landmarks;
};

/* Starts again on the same input, which must be able to seek. False after a failure. */
bool hfr_decoder_rewind(hufar_decoder *decoder);

/* Fails the decoder if the seek table has a point within the scanner's block that is not the
 * block's start. */
void hfr_decoder_check_landmark(hufar_decoder *decoder);

/* Queues batches until the read-ahead is met, the input ends or the scanner fails. */
void hfr_decoder_fill_queue(hufar_decoder *decoder);

/* Fails the decoder for a block that names a table it could not find. */
void hfr_decoder_fail_for_table(hufar_decoder *decoder, const struct hfr_batched_block *block);

#endif
