#include "stream/batch.h"

#include "kernel/kernel.h"

#include <stdlib.h>
#include <string.h>

static const char *decode_and_verify(uint8_t *dst, const struct hfr_batched_block *batched,
                                     const hufar_table *table, struct hfr_workspace *workspace)
{
    const struct hfr_block *block = &batched->block;
    const char *damage = hfr_decode_block(dst, block, batched->payload, table, workspace);
    if (damage)
        return damage;
    const uint64_t checksum = hfr_hash(dst, block->size, block->position);
    const uint64_t stored_part = batched->has_short_checksum ? (uint32_t)checksum : checksum;
    return stored_part == block->checksum ? NULL : "checksum mismatch";
}

void hfr_batch_decode(void *job, struct hfr_workspace *workspace)
{
    struct hfr_batch *batch = job;
    uint8_t *dst = batch->dst;
    for (size_t i = 0; i < batch->block_count; i++) {
        struct hfr_batched_block *batched = &batch->blocks[i];
        if (!hfr_block_has_failed(batched))
            batched->damage = decode_and_verify(dst, batched, batch->table, workspace);
        /* The output may be the caller's buffer, in which no unverified bytes may be left. */
        if (batched->damage)
            memset(dst, 0, batched->block.size);
        dst += batched->block.size;
    }
}

void hfr_batch_clean_up(void *job)
{
    struct hfr_batch *batch = job;
    hufar_table_free(batch->table);
    free(batch->input.data);
    free(batch->output.data);
}
