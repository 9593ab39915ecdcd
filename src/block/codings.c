/* The table of codings, and the decoders that are too short for a file of their own. */
#include "block/block.h"

#include "block/matches.h"
#include "block/stored.h"
#include "block/workspace.h"
#include "table/table.h"

static void decode_stored(struct hfr_payload_reader *reader, uint8_t *dst, size_t size)
{
    /* The payload of an empty block is ignored. */
    if (size != 0 && (size_t)(reader->end - reader->next) != size)
        hfr_reject(reader, "a stored block's two sizes differ");
    else
        hfr_copy_stored(dst, reader->next, size, reader->checksum);
    reader->next = reader->end;
}

static void decode_repeat(struct hfr_payload_reader *reader, uint8_t *dst, size_t size)
{
    if (reader->end - reader->next != 1)
        hfr_reject(reader, "a repeat block's payload is not one byte");
    else
        memset(dst, *reader->next++, size);
}

static void decode_bytes(struct hfr_payload_reader *reader, uint8_t *dst, size_t size)
{
    hfr_read_with_code(reader, dst, size);
}

static void decode_table(struct hfr_payload_reader *reader, uint8_t *dst, size_t size)
{
    hfr_read_symbols(reader, dst, size, hfr_table_byte_shape(reader->table));
}

static void decode_phrases(struct hfr_payload_reader *reader, uint8_t *dst, size_t size)
{
    hfr_reject(reader, hfr_decode_phrases(dst, size, reader->next, reader->end, reader->table,
                                          &reader->workspace->scratch));
    reader->next = reader->end;
}

static const struct coding {
    const char *name;
    unsigned format; /* the first version that has it */
    bool needs_table;
    void (*decode)(struct hfr_payload_reader *reader, uint8_t *dst, size_t size);
} codings[] = {
    [HFR_STORED] = {"stored", 1, false, decode_stored},
    [HFR_REPEAT] = {"repeat", 1, false, decode_repeat},
    [HFR_BYTES] = {"bytes", 1, false, decode_bytes},
    [HFR_TABLE] = {"table", 1, true, decode_table},
    [HFR_PLANES] = {"planes", 1, false, hfr_decode_planes},
    [HFR_PHRASES] = {"phrases", 1, true, decode_phrases},
    [HFR_MATCHES] = {"matches", 2, false, hfr_decode_matches},
    [HFR_MIXED] = {"mixed", 2, true, hfr_decode_matches},
    [HFR_DIFFERENCES] = {"differences", 2, false, hfr_decode_differences},
};
_Static_assert(HFR_COUNT_OF(codings) == HFR_CODING_COUNT, "every coding has a row");

bool hfr_coding_is_known(unsigned coding, unsigned format)
{
    return coding < HFR_CODING_COUNT && codings[coding].format <= format;
}

bool hfr_coding_needs_table(unsigned coding)
{
    return coding < HFR_CODING_COUNT && codings[coding].needs_table;
}

const char *hfr_coding_name(unsigned coding)
{
    return codings[coding].name;
}

const char *hfr_decode_block(uint8_t *dst, const struct hfr_block *block, const uint8_t *payload,
                             const hufar_table *table, struct hfr_workspace *workspace)
{
    const struct coding *const coding = &codings[block->coding];
    struct hfr_payload_reader reader = {
        .next = payload,
        .end = payload + block->payload_size,
        .checksum = block->checksum,
        .table = coding->needs_table ? table : NULL,
        .workspace = workspace,
    };
    coding->decode(&reader, dst, block->size);
    return reader.cause ? reader.cause : hfr_check_payload_end(reader.next, reader.end);
}
