/* Ending a stream early, so that a file can be continued without coding its blocks again. */
#include "kernel/kernel.h"
#include "stream/scanner.h"

_Static_assert(HUFAR_ENDING_MAX >= HFR_LONG_HEADER_SIZE, "an ending is one long header");

size_t hufar_block_cut_before(const hufar_block *block, uint64_t *offset, void *ending)
{
    const struct hfr_block_header *header = &block->header;
    if (block->starts_stream) {
        /* The stream's header goes too, and the streams before it are complete. */
        const size_t header_size = header->is_short ? HFR_SHORT_HEADER_SIZE : HFR_LONG_HEADER_SIZE;
        *offset = block->offset + header_size + header->block.payload_size - block->compressed_size;
        return 0;
    }

    /* An empty last block takes this block's place in the chain. */
    const uint64_t position = header->block.position;
    struct hfr_block_header last = {
        .block = {.coding = HFR_STORED,
                  .position = position,
                  .checksum = hfr_hash("", 0, position)},
        .is_last = true,
        .link = header->link,
    };
    hfr_write_block_header(ending, &last);
    *offset = block->offset;
    return HFR_LONG_HEADER_SIZE;
}
