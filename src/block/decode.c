#include "block/block.h"

#include "block/stored.h"
#include "block/workspace.h"
#include "code/stored_lengths.h"
#include "table/table.h"

static const char *decode_symbols(uint8_t *dst, size_t size, const uint8_t *src, const uint8_t *end,
                                  const struct hfr_shape *shape, struct hfr_workspace *workspace)
{
    return hfr_check_payload_end(
        hfr_decode_symbols(dst, size, src, end, shape, &workspace->scratch), end);
}

static const char *decode_bytes(uint8_t *dst, size_t size, const uint8_t *src, const uint8_t *end,
                                struct hfr_workspace *workspace)
{
    uint8_t lengths[256];
    const char *cause = hfr_read_lengths(lengths, &src, end);
    if (cause)
        return cause;
    hfr_shape_build(&workspace->shape, lengths);
    return decode_symbols(dst, size, src, end, &workspace->shape, workspace);
}

const char *hfr_decode_block(uint8_t *dst, const struct hfr_block *block, const uint8_t *payload,
                             const hufar_table *table, struct hfr_workspace *workspace)
{
    const size_t size = block->size;
    const uint8_t *const end = payload + block->payload_size;
    switch (block->coding) {
    case HFR_STORED:
        if (size != 0 && block->payload_size != size)
            return "a stored block's two sizes differ";
        hfr_copy_stored(dst, payload, size, block->checksum);
        return NULL;
    case HFR_REPEAT:
        if (block->payload_size != 1)
            return "a repeat block's payload is not one byte";
        memset(dst, payload[0], size);
        return NULL;
    case HFR_BYTES:
        return decode_bytes(dst, size, payload, end, workspace);
    case HFR_TABLE:
        return decode_symbols(dst, size, payload, end, hfr_table_byte_shape(table), workspace);
    case HFR_PLANES:
        return hfr_decode_planes(dst, size, payload, end, &workspace->planes, &workspace->scratch);
    default:
        return hfr_decode_phrases(dst, size, payload, end, table, &workspace->scratch);
    }
}
