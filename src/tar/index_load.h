/* Takes the member index from the end of a file. */
#ifndef HFR_TAR_INDEX_LOAD_H
#define HFR_TAR_INDEX_LOAD_H

#include "tar/index_reader.h"

/* Leaves the decoder at position 0, with the seek table. *index is NULL if there is none, and must
 * not be read once the decoder is freed or started again.
 *
 * HUFAR_ERROR_DAMAGED means that the file must be read without an index, by a decoder that is
 * started again. The decoder has the message for every failure but HUFAR_ERROR_MEMORY. */
hufar_status hfr_index_load(struct hfr_index_reader **index, hufar_decoder *decoder,
                            uint64_t file_size);

#endif
