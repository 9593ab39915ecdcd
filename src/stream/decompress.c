/* Decoding a whole buffer at once. */
#include "stream/decoder.h"

hufar_status hufar_decompress(void *dst, size_t capacity, size_t *written, const void *src,
                              size_t size, const hufar_options *options)
{
    *written = 0;
    hufar_decoder *decoder = hufar_decoder_new(options);
    if (!decoder)
        return HUFAR_ERROR_MEMORY;
    uint8_t nowhere = 0;
    hufar_decoder_start_memory(decoder, src, size);
    decoder->dst = capacity > 0 ? dst : &nowhere;
    decoder->capacity = capacity;
    decoder->read_ahead = HFR_READ_AHEAD_MAX;

    hufar_status status = HUFAR_OK;
    const void *data = NULL;
    for (size_t decoded = 1; status == HUFAR_OK && decoded > 0;)
        status = hufar_decoder_read(decoder, &data, &decoded);
    if (status == HUFAR_OK)
        *written = (size_t)decoder->position;
    hufar_decoder_free(decoder);
    return status;
}

hufar_status hufar_decompressed_size(uint64_t *original_size, const void *src, size_t size)
{
    *original_size = 0;
    hufar_decoder *decoder = hufar_decoder_new(NULL);
    if (!decoder)
        return HUFAR_ERROR_MEMORY;
    uint64_t end = 0;
    hufar_decoder_start_memory(decoder, src, size);
    const hufar_status status = hufar_decoder_seek(decoder, UINT64_MAX, &end);
    if (status == HUFAR_OK)
        *original_size = end;
    hufar_decoder_free(decoder);
    return status;
}
