/* hufar_encoder_finish_with_appendix(). */
#include "base/endian.h"
#include "base/util.h"
#include "stream/appendix.h"
#include "stream/encoder.h"
#include "stream/seek_table.h"

#include <stdlib.h>

_Static_assert((size_t)HFR_SEEK_TABLE_SIZE_MAX < HFR_APPENDIX_PIECE_SIZE,
               "the table fits the first piece");

static void emit_payload(hufar_encoder *encoder, uint8_t *payload, size_t size, bool is_last)
{
    struct hfr_block_header header = {
        .block = {.position = encoder->position, .payload_size = size},
        .is_last = is_last,
    };
    hfr_encoder_emit_empty_block(encoder, &header, payload);
}

static void emit_locator(hufar_encoder *encoder, size_t body_size, uint64_t checksum)
{
    uint8_t locator[HFR_LOCATOR_SIZE] = {[HFR_LOCATOR_VERSION_AT] = HFR_APPENDIX_VERSION};
    hfr_store(locator + HFR_LOCATOR_OFFSET_AT, encoder->offset, 8);
    hfr_store(locator + HFR_LOCATOR_BODY_SIZE_AT, body_size, 4);
    hfr_store(locator + HFR_LOCATOR_CHECKSUM_AT, checksum, 8);
    hfr_store(locator + HFR_LOCATOR_CHECK_AT, hfr_header_check(locator, HFR_LOCATOR_CHECK_AT), 4);
    emit_payload(encoder, locator, sizeof locator, true);
}

static void emit_appendix(hufar_encoder *encoder, uint8_t *piece, const uint8_t *data, size_t size)
{
    size_t filled = hfr_write_seek_table(piece, &encoder->landmarks);
    const size_t body_size = filled + size;
    uint64_t checksum = encoder->link;
    for (size_t taken = 0; filled > 0 || taken < size; filled = 0) {
        const size_t step = hfr_min(size - taken, HFR_APPENDIX_PIECE_SIZE - filled);
        if (step > 0)
            memcpy(piece + filled, data + taken, step);
        taken += step;
        checksum = hfr_appendix_checksum(checksum, piece, filled + step);
        emit_payload(encoder, piece, filled + step, false);
    }
    emit_locator(encoder, body_size, checksum);
}

hufar_status hufar_encoder_finish_with_appendix(hufar_encoder *encoder, const void *data,
                                                size_t size)
{
    uint8_t *piece = malloc(HFR_APPENDIX_PIECE_SIZE);
    if (!piece)
        hfr_fail_memory(&encoder->error);
    else if (size > HUFAR_APPENDIX_MAX)
        hfr_fail(&encoder->error, HUFAR_ERROR_LIMIT,
                 "an appendix of %zu bytes is past the limit of %lu", size, HUFAR_APPENDIX_MAX);
    else if (hfr_encoder_flush(encoder))
        emit_appendix(encoder, piece, data, size);
    free(piece);
    encoder->is_open = false;
    return encoder->error.status;
}
