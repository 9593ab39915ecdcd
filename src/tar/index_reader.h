/* Reads a member index, which need not be trusted, record by record. */
#ifndef HFR_TAR_INDEX_READER_H
#define HFR_TAR_INDEX_READER_H

#include "tar/member.h"

#include <hufar.h>

struct hfr_index_reader;

/* Reads the data of an appendix, which must outlast the reader. *reader is NULL if the data is
 * NULL, or not an index of this version. The only failure is HUFAR_ERROR_MEMORY. */
hufar_status hfr_index_reader_new(struct hfr_index_reader **reader, const void *data, size_t size);
void hfr_index_reader_free(struct hfr_index_reader *reader);
void hfr_index_reader_rewind(struct hfr_index_reader *reader);

/* *member lasts until the next call, and is NULL after the last. Fails with HUFAR_ERROR_DAMAGED or
 * HUFAR_ERROR_MEMORY, and must then be rewound before it is used again. */
hufar_status hfr_index_reader_next(struct hfr_index_reader *reader,
                                   const struct hfr_member **member);

#endif
