/* Single blocks of format 2, for tests that go past the headers and checksums. */
#ifndef TESTS_BLOCKS_H
#define TESTS_BLOCKS_H

#include "block/block.h"
#include "support/streams.h"

/* As make_options(), with matches and differences allowed. */
hufar_options *make_format_2_options(int level, int threads, hufar_table *table);

struct lone_block {
    struct hfr_block header;
    const uint8_t *payload; /* within the stream */
};

/* False unless the stream has a short block header, and no embedded table. */
bool find_lone_block(struct lone_block *block, struct bytes stream);

/* Changes one to three bytes, and now and then shortens the payload or changes the block's size a
 * little. */
void damage_block(struct hfr_block *header, uint8_t *payload, uint64_t *seed);

#endif
