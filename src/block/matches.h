/* The match codings of a block. The payload is a series of sections. Each holds some thousands of
 * commands, split into substreams with trees of their own; matches reach across sections. With a
 * table, a section's literals may be phrases. */
#ifndef HFR_BLOCK_MATCHES_H
#define HFR_BLOCK_MATCHES_H

#include "block/payload.h"

/* Returns HFR_MIXED if it used the table, and otherwise HFR_MATCHES. */
enum hfr_coding hfr_encode_matches(struct hfr_payload_writer *writer, const uint8_t *data,
                                   size_t size);

/* Stays within both buffers whatever the payload holds. */
void hfr_decode_matches(struct hfr_payload_reader *reader, uint8_t *dst, size_t size);

#endif
