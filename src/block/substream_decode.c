/* Reads substreams (docs/format.md, "Substreams"). A sparse one contains two more, so reading is
 * recursive; each bitmap is an eighth of its list, which bounds the depth. */
#include "block/substream.h"

#include "block/stored.h"
#include "block/workspace.h"

static bool read_any(struct hfr_payload_reader *reader, uint8_t *bytes, size_t count,
                     uint8_t *scratch);

/* Spreads the other bytes among copies of the common one, as the kernel does at a tree's node. */
static bool read_sparse(struct hfr_payload_reader *reader, uint8_t *bytes, size_t count,
                        uint8_t *scratch)
{
    const uint8_t common = hfr_read_byte(reader);
    const size_t bitmap_size = hfr_divide_up(count, 8);
    uint8_t *const bitmap = scratch;
    uint8_t *const commons = bitmap + bitmap_size + HFR_SLACK;
    if (!read_any(reader, bitmap, bitmap_size, commons))
        return false;

    const size_t other_count = hfr_kernel()->count_ones(bitmap, count);
    uint8_t *const others = commons + count - other_count + HFR_SLACK;
    if (!read_any(reader, others, other_count, NULL))
        return false;
    memset(commons, common, count - other_count);
    hfr_kernel()->merge(bytes, count, bitmap, commons, others + other_count);
    return true;
}

/* `scratch` is working memory, or NULL where a substream must not be sparse. */
static bool read_any(struct hfr_payload_reader *reader, uint8_t *bytes, size_t count,
                     uint8_t *scratch)
{
    if (count == 0 || reader->cause)
        return !reader->cause;
    const uint8_t *stored = NULL;
    switch (hfr_read_byte(reader)) {
    case HFR_MODE_STORED:
        if ((stored = hfr_read_bytes(reader, count)))
            hfr_copy_stored(bytes, stored, count, reader->checksum);
        return stored != NULL;
    case HFR_MODE_REPEAT:
        memset(bytes, hfr_read_byte(reader), count);
        return !reader->cause;
    case HFR_MODE_CODED:
        return hfr_read_with_code(reader, bytes, count);
    case HFR_MODE_SPARSE:
        if (!scratch || count < HFR_SPARSE_COUNT_MIN)
            return hfr_reject(reader, "a substream is sparse where it must not be");
        return read_sparse(reader, bytes, count, scratch);
    default:
        return hfr_reject(reader, "a substream has an unknown mode");
    }
}

bool hfr_read_substream(struct hfr_payload_reader *reader, uint8_t *bytes, size_t count)
{
    return read_any(reader, bytes, count, reader->workspace->sparse);
}

bool hfr_read_chosen(struct hfr_payload_reader *reader, uint8_t *bytes, size_t count,
                     struct hfr_static_codes codes, unsigned choice)
{
    return choice == 0 ? hfr_read_substream(reader, bytes, count)
                       : hfr_read_symbols(reader, bytes, count, &codes.shapes[choice - 1]);
}
