/* Writing a stream: input gathers into chunks, the pool encodes them, and they leave in order. */
#include "stream/encoder.h"

#include "base/util.h"
#include "block/stored.h"
#include "stream/chunk.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

hufar_encoder *hufar_encoder_new(const hufar_options *options)
{
    hufar_encoder *encoder = malloc(sizeof *encoder);
    if (!encoder)
        return NULL;
    /* A small input should not pay for clearing landmarks that it never uses. */
    memset(encoder, 0, offsetof(hufar_encoder, landmarks));
    hfr_options_copy(&encoder->options, options);
    options = &encoder->options;
    encoder->settings = (struct hfr_block_settings){
        .level = options->level,
        .stride = (unsigned)options->stride,
        .huffman_only = options->huffman_only,
    };
    encoder->chunk_size = hfr_chunk_size(&encoder->settings);
    encoder->pool = hfr_pool_new((size_t)options->threads, sizeof(struct hfr_chunk),
                                 hfr_chunk_encode, &encoder->settings);
    if (!encoder->pool) {
        hufar_encoder_free(encoder);
        return NULL;
    }
    return encoder;
}

void hufar_encoder_free(hufar_encoder *encoder)
{
    if (!encoder)
        return;
    hfr_pool_free(encoder->pool, hfr_chunk_clean_up);
    hufar_table_free(encoder->table);
    hfr_options_release(&encoder->options);
    free(encoder);
}

void hufar_encoder_start(hufar_encoder *encoder, hufar_write_fn *write, void *context)
{
    hfr_pool_release_all(encoder->pool);
    hfr_error_clear(&encoder->error);
    hufar_table_free(encoder->table);
    encoder->table = hufar_table_ref(encoder->options.table);
    encoder->write = write;
    encoder->context = context;
    encoder->is_open = true;
    encoder->used_table = false;
    encoder->position = 0;
    encoder->gathered = 0;
    encoder->offset = encoder->stream_offset = encoder->stream_position = 0;
    hfr_landmarks_reset(&encoder->landmarks);
}

const char *hufar_encoder_error(const hufar_encoder *encoder)
{
    return encoder->error.message;
}

bool hufar_encoder_used_table(const hufar_encoder *encoder)
{
    return encoder->used_table;
}

static bool is_sound(const hufar_encoder *encoder)
{
    return encoder->error.status == HUFAR_OK;
}

static bool is_ready(hufar_encoder *encoder)
{
    if (!encoder->is_open)
        hfr_fail(&encoder->error, HUFAR_ERROR_ARGUMENT, "no stream has been started");
    return is_sound(encoder);
}

static void fail_for_room(hufar_encoder *encoder)
{
    hfr_fail(&encoder->error, HUFAR_ERROR_CAPACITY, "the buffer is too small");
}

/* Chunks for a buffer do not come this way, so there it is still the first one's turn. */
void hfr_encoder_emit(hufar_encoder *encoder, const void *data, size_t size)
{
    if (!is_sound(encoder))
        return;
    encoder->offset += size;
    if (encoder->write) {
        const int failure = encoder->write(encoder->context, data, size);
        if (failure != 0)
            hfr_fail_io(&encoder->error, "cannot write", failure);
    } else if (hfr_destination_peek(&encoder->destination, 0, size)) {
        memcpy(encoder->destination.next, data, size);
        hfr_destination_take(&encoder->destination, size, 0);
    } else {
        fail_for_room(encoder);
    }
}

/* Waits for the first data, from which a table may have to be picked. */
static void begin_stream(hufar_encoder *encoder, const uint8_t *data, size_t size)
{
    const struct hufar_options *options = &encoder->options;
    if (!encoder->table && options->auto_table && options->source && size > 0)
        options->source->pick(options->source_context, data, size, options, &encoder->table,
                              &encoder->error);
    encoder->settings.table = encoder->table;

    uint8_t header[HFR_STREAM_HEADER_MAX];
    const unsigned format = options->huffman_only ? HFR_FORMAT_HUFFMAN_ONLY : HFR_FORMAT_LATEST;
    const size_t header_size =
        hfr_write_stream_header(header, format, encoder->table, options->embed_table);
    encoder->link = hfr_header_check(header, header_size);
    hfr_encoder_emit(encoder, header, header_size);
    if (encoder->table && options->embed_table)
        hfr_encoder_emit(encoder, hufar_table_file_data(encoder->table),
                         hufar_table_file_size(encoder->table));
}

void hfr_encoder_emit_empty_block(hufar_encoder *encoder, struct hfr_block_header *header,
                                  uint8_t *payload)
{
    uint8_t bytes[HFR_LONG_HEADER_SIZE];
    struct hfr_block *block = &header->block;
    block->coding = HFR_STORED;
    block->checksum = hfr_hash("", 0, block->position);
    header->link = encoder->link;
    hfr_write_block_header(bytes, header);
    encoder->link = header->check;
    hfr_encoder_emit(encoder, bytes, sizeof bytes);
    if (block->payload_size > 0) {
        hfr_copy_stored(payload, payload, block->payload_size, block->checksum);
        hfr_encoder_emit(encoder, payload, block->payload_size);
    }
}

static void offer_landmark(hufar_encoder *encoder, const struct hfr_chunk *chunk)
{
    const struct hfr_cursor cursor = {
        .place = HFR_AT_LATER_BLOCK,
        .offset = encoder->offset,
        .position = encoder->stream_position + chunk->position,
        .stream_offset = encoder->stream_offset,
        .stream_position = encoder->stream_position,
        .link = encoder->link,
    };
    hfr_landmarks_offer(&encoder->landmarks, &cursor);
}

static void emit_oldest(hufar_encoder *encoder)
{
    struct hfr_chunk *chunk = hfr_pool_await_oldest(encoder->pool);
    if (!encoder->write && !hfr_chunk_place(chunk))
        fail_for_room(encoder);
    if (encoder->write && chunk->position > 0)
        offer_landmark(encoder, chunk);
    hfr_chunk_seal(chunk, &encoder->link);
    encoder->used_table |= chunk->uses_table;
    if (encoder->write)
        hfr_encoder_emit(encoder, chunk->dst, chunk->output_size);
    hfr_pool_release_oldest(encoder->pool);
}

static bool have_buffer(uint8_t **buffer, size_t size)
{
    if (!*buffer)
        *buffer = malloc(size);
    return *buffer != NULL;
}

/* The vacant chunk, with the buffers that it needs, or NULL after a failure. Where memory has run
 * out, it waits for an earlier chunk and takes that. */
static struct hfr_chunk *vacant_chunk(hufar_encoder *encoder, bool gathers, size_t size)
{
    while (is_sound(encoder)) {
        struct hfr_chunk *chunk = hfr_pool_vacant(encoder->pool);
        chunk->destination = encoder->write ? NULL : &encoder->destination;
        chunk->position = encoder->position;
        chunk->size = size;
        if ((!gathers || have_buffer(&chunk->input_buffer, encoder->chunk_size)) &&
            (hfr_chunk_direct_dst(chunk) ||
             have_buffer(&chunk->output_buffer, hfr_chunk_room(encoder->chunk_size))))
            return chunk;
        if (hfr_pool_queued(encoder->pool) == 0)
            hfr_fail_memory(&encoder->error);
        else
            emit_oldest(encoder);
    }
    return NULL;
}

/* `data` must last until its chunk is emitted: with one thread, until this returns.
 * There is always a vacant chunk afterwards. */
static void submit(hufar_encoder *encoder, const uint8_t *data, size_t size, bool is_last)
{
    if (encoder->position == 0)
        begin_stream(encoder, data, size);

    struct hfr_chunk *chunk = vacant_chunk(encoder, false, size);
    if (!chunk)
        return;
    chunk->settings = &encoder->settings;
    chunk->src = data;
    chunk->is_last = is_last;
    encoder->position += size;
    encoder->gathered = 0;
    hfr_pool_submit(encoder->pool, size);

    while (hfr_pool_queued(encoder->pool) > 0 &&
           (is_last || !hfr_pool_vacant(encoder->pool) || hfr_pool_oldest_is_done(encoder->pool)))
        emit_oldest(encoder);
}

/* Where the next chunk's input gathers, or NULL after a failure. */
static uint8_t *gathering_buffer(hufar_encoder *encoder)
{
    const struct hfr_chunk *chunk = vacant_chunk(encoder, true, encoder->chunk_size);
    return chunk ? chunk->input_buffer : NULL;
}

/* A full chunk stays back until more input shows that it is not the last. */
hufar_status hufar_encoder_write(hufar_encoder *encoder, const void *data, size_t size)
{
    const uint8_t *next = data;
    while (is_ready(encoder) && size > 0) {
        uint8_t *const buffer = gathering_buffer(encoder);
        size_t taken = hfr_min(size, encoder->chunk_size - encoder->gathered);
        if (!buffer)
            break;
        if (taken == 0) {
            submit(encoder, buffer, encoder->chunk_size, false);
        } else if (taken == encoder->chunk_size && size > taken && encoder->options.threads == 1) {
            submit(encoder, next, taken, false);
        } else {
            memcpy(buffer + encoder->gathered, next, taken);
            encoder->gathered += taken;
        }
        next += taken;
        size -= taken;
    }
    return encoder->error.status;
}

hufar_status hufar_encoder_write_from(hufar_encoder *encoder, hufar_read_fn *read, void *context)
{
    for (size_t size = 1; is_ready(encoder) && size > 0;) {
        uint8_t *const buffer = gathering_buffer(encoder);
        if (!buffer)
            break;
        uint8_t peeked[64];
        const size_t room = encoder->chunk_size - encoder->gathered;
        const int failure = room > 0 ? read(context, buffer + encoder->gathered, room, &size)
                                     : read(context, peeked, sizeof peeked, &size);
        if (failure != 0)
            hfr_fail_io(&encoder->error, "cannot read", failure);
        else if (room > 0)
            encoder->gathered += size;
        else
            hufar_encoder_write(encoder, peeked, size);
    }
    return encoder->error.status;
}

bool hfr_encoder_flush(hufar_encoder *encoder)
{
    const uint8_t *buffer = is_ready(encoder) ? gathering_buffer(encoder) : NULL;
    if (buffer)
        submit(encoder, buffer, encoder->gathered, false);
    while (is_sound(encoder) && hfr_pool_queued(encoder->pool) > 0)
        emit_oldest(encoder);
    return is_sound(encoder);
}

hufar_status hufar_encoder_finish(hufar_encoder *encoder)
{
    const uint8_t *buffer = is_ready(encoder) ? gathering_buffer(encoder) : NULL;
    if (buffer)
        submit(encoder, buffer, encoder->gathered, true);
    encoder->is_open = false;
    return encoder->error.status;
}

size_t hufar_compress_bound(size_t size)
{
    const size_t overhead =
        HFR_STREAM_HEADER_MAX + (size / HFR_SLICE_SIZE + 1) * HFR_LONG_HEADER_SIZE;
    return size <= SIZE_MAX - overhead ? size + overhead : 0;
}

hufar_status hufar_compress(void *dst, size_t capacity, size_t *written, const void *src,
                            size_t size, const hufar_options *options)
{
    *written = 0;
    hufar_encoder *encoder = hufar_encoder_new(options);
    if (!encoder)
        return HUFAR_ERROR_MEMORY;
    hufar_encoder_start(encoder, NULL, NULL);
    encoder->destination.next = dst;
    encoder->destination.room = capacity;

    const uint8_t *next = size > 0 ? src : (const uint8_t *)"";
    for (; is_sound(encoder) && size > encoder->chunk_size; size -= encoder->chunk_size) {
        submit(encoder, next, encoder->chunk_size, false);
        next += encoder->chunk_size;
    }
    if (is_sound(encoder))
        submit(encoder, next, size, true);

    const hufar_status status = encoder->error.status;
    if (status == HUFAR_OK)
        *written = capacity - encoder->destination.room;
    hufar_encoder_free(encoder);
    return status;
}
