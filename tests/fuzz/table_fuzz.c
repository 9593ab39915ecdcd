/* A table file is refused with a cause, or codes any data and gives it back. Each input is tried as
 * it is, and then with its size and hash mended. */
#include "fuzz/fuzz.h"

#include "base/endian.h"
#include "block/workspace.h"
#include "table/table.h"

enum { SIZE_FIELD_AT = 6, FILE_SIZE_MIN = 26, DATA_SIZE = 5000 };

/* The table's own phrases, some of them cut short, so that its longest matches get used. */
static void fill_from_table(uint8_t data[DATA_SIZE], const hufar_table *table)
{
    uint64_t seed = hufar_table_id(table);
    const size_t count = hufar_table_phrase_count(table);
    fill_data(data, DATA_SIZE, DATA_RANDOM, seed);
    for (size_t at = 0; count > 0 && at < DATA_SIZE;) {
        size_t size = 0;
        unsigned length = 0;
        const void *phrase = hufar_table_phrase(table, next_random(&seed) % count, &size, &length);
        size = size < DATA_SIZE - at ? size : DATA_SIZE - at;
        memcpy(data + at, phrase, size);
        at += size - (size > 1 && next_random(&seed) % 4 == 0);
    }
}

/* Calls the codings themselves, as the chooser would pass over a table that does not pay. */
static void use_table(const hufar_table *table)
{
    static struct hfr_workspace *workspace;
    static uint8_t data[DATA_SIZE];
    static uint8_t decoded[DATA_SIZE];
    static uint8_t payload[4 * DATA_SIZE + HFR_SLACK];
    const uint8_t *limit = payload + 4 * DATA_SIZE;
    if (!workspace)
        workspace = hfr_workspace_new(NULL);
    fill_from_table(data, table);

    for (int way = 0; way < (hufar_table_phrase_count(table) > 0 ? 3 : 1); way++) {
        const uint8_t *end =
            way == 0 ? hfr_encode_symbols(payload, limit, data, DATA_SIZE,
                                          hfr_table_byte_shape(table), &workspace->scratch)
                     : hfr_encode_phrases(payload, limit, data, DATA_SIZE, table, way == 2,
                                          workspace->phrases, &workspace->scratch);
        require(end != NULL);
        const struct hfr_block block = {.coding = way == 0 ? HFR_TABLE : HFR_PHRASES,
                                        .size = DATA_SIZE,
                                        .payload_size = (size_t)(end - payload)};
        require(!hfr_decode_block(decoded, &block, payload, table, workspace));
        require(memcmp(decoded, data, DATA_SIZE) == 0);
    }
}

static void try_file(const uint8_t *file, size_t size)
{
    hufar_table *table = NULL;
    const char *cause = NULL;
    if (hufar_table_load(&table, file, size, &cause) != HUFAR_OK) {
        require(!table && cause);
        return;
    }
    require(hufar_table_file_size(table) == size &&
            memcmp(hufar_table_file_data(table), file, size) == 0);
    use_table(table);
    hufar_table_free(table);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    try_file(data, size);
    if (size < FILE_SIZE_MIN)
        return 0;
    uint8_t *file = memcpy(malloc(size), data, size);
    hfr_store(file + SIZE_FIELD_AT, size, 4);
    hfr_store(file + size - 8, hfr_hash(file, size - 8, 0), 8);
    try_file(file, size);
    free(file);
    return 0;
}
