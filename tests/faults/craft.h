/* Pieces of streams that no encoder would write, with valid header checks. */
#ifndef TESTS_FAULTS_CRAFT_H
#define TESTS_FAULTS_CRAFT_H

#include "stream/headers.h"
#include "support/streams.h"

/* `field` is the identity or the size of the table, as the flags require. */
void craft_stream_header(struct bytes *stream, unsigned format, unsigned flags, uint64_t field);
/* A header alone. */
void craft_block_header(struct bytes *stream, struct hfr_block block, bool is_short);
/* A sound block of one byte. */
void craft_tiny_block(struct bytes *stream, uint64_t position, bool is_short);

#endif
