/* One block's payload, with no header or checksum in the way, in buffers of the exact sizes. */
#include "fuzz/fuzz.h"

#include "base/endian.h"
#include "block/block.h"

/* Past every limit of a section or an array. Larger blocks would only take longer. */
enum { SIZE_LIMIT = 512 * KIB };

static uint8_t *decode(const struct hfr_block *block, const uint8_t *payload, uint8_t filler)
{
    static hufar_table *table;
    static struct hfr_workspace *workspace;
    if (!workspace) {
        table = fuzz_table(true);
        workspace = hfr_workspace_new(NULL);
    }
    uint8_t *decoded = memset(malloc(block->size), filler, block->size);
    if (!hfr_decode_block(decoded, block, payload, table, workspace))
        return decoded;
    free(decoded);
    return NULL;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size <= PAYLOAD_PREFIX_SIZE)
        return 0;
    const struct hfr_block block = {
        .coding = data[0] % HFR_CODING_COUNT,
        .size = 1 + (hfr_load(data + 1, 3) - 1) % SIZE_LIMIT,
        .payload_size = size - PAYLOAD_PREFIX_SIZE,
    };
    uint8_t *payload = malloc(block.payload_size);
    memcpy(payload, data + PAYLOAD_PREFIX_SIZE, block.payload_size);

    /* What is accepted must not depend on what the buffer held before. */
    uint8_t *first = decode(&block, payload, 0);
    uint8_t *second = first ? decode(&block, payload, 0xff) : NULL;
    require(!first || (second && memcmp(first, second, block.size) == 0));
    free(second);
    free(first);
    free(payload);
    return 0;
}
