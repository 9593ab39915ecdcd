#include "tar/index_load.h"

/* A seek table's first point is the start of the second chunk, or in a large file, about this far
 * through the content. */
enum { CHUNK_SIZE_MAX = 4 * 1024 * 1024, FIRST_POINT_DIVISOR = 256 };

/* A shorter archive that is written over this one, without truncating it, leaves the old index at
 * the end. Listing the first blocks finds that out, since the decoder holds them against the seek
 * table. */
static hufar_status check_start(hufar_decoder *decoder)
{
    uint64_t size = 0;
    uint64_t position = 0;
    /* A decoder repeats a failure, so the last call's status covers all. */
    hufar_decoder_seek(decoder, UINT64_MAX, &size);
    hufar_decoder_seek(decoder, 0, &position);
    const hufar_block *block = NULL;
    while (position <= CHUNK_SIZE_MAX + size / FIRST_POINT_DIVISOR &&
           hufar_decoder_next_block(decoder, &block) == HUFAR_OK && block)
        position += hufar_block_original_size(block);

    const hufar_status status = hufar_decoder_seek(decoder, 0, &position);
    return status == HUFAR_OK || status == HUFAR_ERROR_IO || status == HUFAR_ERROR_MEMORY
               ? status
               : HUFAR_ERROR_DAMAGED;
}

hufar_status hfr_index_load(struct hfr_index_reader **index, hufar_decoder *decoder,
                            uint64_t file_size)
{
    const void *data = NULL;
    size_t size = 0;
    *index = NULL;
    hufar_status status = hufar_decoder_load_appendix(decoder, file_size, &data, &size);
    if (data)
        status = check_start(decoder);
    return status == HUFAR_OK ? hfr_index_reader_new(index, data, size) : status;
}
