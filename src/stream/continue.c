/* hufar_encoder_start_from(): continuing a file without coding its blocks again. The blocks before
 * the cut are copied and ended as a stream. The bytes between the last of them and the cut begin a
 * new stream. */
#include "base/util.h"
#include "stream/decoder.h"
#include "stream/encoder.h"

#include <inttypes.h>
#include <stdlib.h>

enum { COPY_SIZE = 128 * 1024 };

/* Leaves the scanner at the block that holds `position`, or at the end of the input. */
static void find_cut(hufar_encoder *encoder, struct hfr_scanner *scanner, uint64_t position)
{
    for (const struct hufar_block *block; (block = hfr_scanner_block(scanner));) {
        const size_t size = block->header.block.size;
        if (position - block->position < size)
            return;
        if (size > 0 && block->position > 0 && !block->starts_stream)
            hfr_landmarks_offer(&encoder->landmarks, &scanner->cursor);
        hfr_scanner_skip_payload(scanner);
    }
    if (scanner->cursor.position < position)
        hfr_fail(&scanner->error, HUFAR_ERROR_ARGUMENT,
                 "cannot keep %" PRIu64 " bytes, as the input holds only %" PRIu64, position,
                 scanner->cursor.position);
}

static void copy_input(hufar_encoder *encoder, struct hfr_source *source, uint64_t size)
{
    uint8_t *buffer = malloc(COPY_SIZE);
    if (!buffer)
        hfr_fail_memory(&encoder->error);
    hfr_source_return_to(source, 0);
    while (size > 0 && buffer && encoder->error.status == HUFAR_OK) {
        const size_t step = size < COPY_SIZE ? (size_t)size : COPY_SIZE;
        const uint8_t *data = hfr_source_take(source, buffer, step);
        if (!data)
            hfr_fail(source->error, HUFAR_ERROR_TRUNCATED, "the input shrank while it was read");
        hfr_pass_on(&encoder->error, source->error);
        hfr_encoder_emit(encoder, data, step);
        size -= step;
    }
    free(buffer);
}

/* Emits complete streams that hold all that is before the cursor. */
static void keep_blocks(hufar_encoder *encoder, struct hfr_source *source,
                        const struct hfr_cursor *cut)
{
    copy_input(encoder, source,
               cut->place == HFR_AT_FIRST_BLOCK ? cut->stream_offset : cut->offset);
    if (cut->place == HFR_AT_LATER_BLOCK) {
        struct hfr_block_header last = {.block.position = cut->position - cut->stream_position,
                                        .is_last = true};
        encoder->link = cut->link;
        hfr_encoder_emit_empty_block(encoder, &last, NULL);
    }
    encoder->stream_offset = encoder->offset;
    encoder->stream_position = cut->position;
}

static void recode(hufar_encoder *encoder, hufar_decoder *decoder, const struct hfr_cursor *cut,
                   size_t size)
{
    const void *data = NULL;
    size_t available = 0;
    hfr_scanner_return_to(&decoder->scanner, cut);
    decoder->position = cut->position;
    if (hufar_decoder_read(decoder, &data, &available) == HUFAR_OK && available < size)
        hfr_fail(&decoder->error, HUFAR_ERROR_DAMAGED, "the input changed while it was read");
    if (hfr_pass_on(&encoder->error, &decoder->error) == HUFAR_OK)
        hufar_encoder_write(encoder, data, size);
}

hufar_status hufar_encoder_start_from(hufar_encoder *encoder, hufar_write_fn *write, void *context,
                                      hufar_decoder *decoder, uint64_t size)
{
    struct hfr_scanner *scanner = &decoder->scanner;
    hufar_encoder_start(encoder, write, context);
    if (!hfr_decoder_rewind(decoder))
        return hfr_pass_on(&encoder->error, &decoder->error);
    find_cut(encoder, scanner, size);
    if (hfr_pass_on(&encoder->error, &scanner->error) != HUFAR_OK)
        return encoder->error.status;

    const struct hfr_cursor cut = scanner->cursor;
    keep_blocks(encoder, &scanner->source, &cut);
    if (size > cut.position && encoder->error.status == HUFAR_OK)
        recode(encoder, decoder, &cut, (size_t)(size - cut.position));
    return encoder->error.status;
}
