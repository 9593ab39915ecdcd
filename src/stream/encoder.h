/* The inside of an encoder. */
#ifndef HFR_STREAM_ENCODER_H
#define HFR_STREAM_ENCODER_H

#include "block/encode.h"
#include "stream/destination.h"
#include "stream/landmarks.h"
#include "stream/options.h"
#include "stream/pool.h"

struct hufar_encoder {
    struct hufar_options options;
    struct hfr_block_settings settings;
    size_t chunk_size;
    struct hfr_pool *pool;
    struct hfr_error error;

    /* The output is a callback, or else the buffer of hufar_compress(). */
    hufar_write_fn *write;
    void *context;
    struct hfr_destination destination;

    bool is_open;
    hufar_table *table;
    bool used_table;
    uint64_t position; /* of the next chunk, in this stream */
    size_t gathered;   /* in the input buffer of the vacant chunk */
    uint32_t link;

    /* For a seek table. These count from the start of the output, which after
     * hufar_encoder_start_from() lies before this stream. */
    uint64_t offset;
    uint64_t stream_offset;
    uint64_t stream_position;
    struct hfr_landmarks landmarks; /* must stay last */
};

/* These two do nothing after a failure. */
void hfr_encoder_emit(hufar_encoder *encoder, const void *data, size_t size);
/* Emits a block of size 0. `header` gives its position, its payload's size and whether it is the
 * last. The payload is masked in place, like stored bytes. */
void hfr_encoder_emit_empty_block(hufar_encoder *encoder, struct hfr_block_header *header,
                                  uint8_t *payload);

/* Emits all the input so far, and no end marker. Only empty blocks may follow. False after a
 * failure. */
bool hfr_encoder_flush(hufar_encoder *encoder);

#endif
