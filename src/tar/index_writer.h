/* Builds the member index of a tar from its bytes, as they are written. The index depends on
 * nothing else, so it cannot differ from what the format really stored.
 *
 * There is no index of a tar that is small or unfinished, has a header that hfr_member_parse() does
 * not take, or would need more than HUFAR_APPENDIX_MAX. None of these is a failure. */
#ifndef HFR_TAR_INDEX_WRITER_H
#define HFR_TAR_INDEX_WRITER_H

#include "tar/walker.h"

#include <hufar.h>

struct hfr_index_writer;

/* NULL when memory runs out. */
struct hfr_index_writer *hfr_index_writer_new(void);
void hfr_index_writer_free(struct hfr_index_writer *writer);

/* For appending, before any write: takes the first `size` bytes of the tar from a source. Gives
 * HUFAR_ERROR_IO if that fails. */
hufar_status hfr_index_writer_pull(struct hfr_index_writer *writer, hfr_tar_lend_fn *lend,
                                   void *context, uint64_t size);

/* These two stand in for hufar_encoder_write() and hufar_encoder_finish(), and only call those if
 * `writer` is NULL. A failure that leaves the encoder without a message is a lack of memory. */
hufar_status hfr_index_writer_write(struct hfr_index_writer *writer, hufar_encoder *encoder,
                                    const void *data, size_t size);
hufar_status hfr_index_writer_finish(struct hfr_index_writer *writer, hufar_encoder *encoder);

#endif
