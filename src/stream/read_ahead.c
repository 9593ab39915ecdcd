/* The decoder's read-ahead: gathers the scanner's blocks into batches, finds the tables that
 * they need, and submits them to the pool. */
#include "stream/decoder.h"

#include "base/endian.h"

#include <inttypes.h>
#include <stdlib.h>

static bool has_id(const hufar_table *table, uint64_t id)
{
    return table && hufar_table_id(table) == id;
}

/* Asks the table source. The result is cached, even a failure, so a run of blocks that name one
 * table asks only once. */
static void ask_source(hufar_decoder *decoder, uint64_t id)
{
    const struct hufar_options *options = &decoder->options;
    if (decoder->sought_table_id == id)
        return;
    hufar_table_free(decoder->found_table);
    decoder->found_table = NULL;
    decoder->sought_table_id = id;
    hfr_error_clear(&decoder->lookup_error);
    if (options->source)
        options->source->find(options->source_context, id, &decoder->found_table,
                              &decoder->lookup_error);
}

static hufar_table *find_table(hufar_decoder *decoder, uint64_t id)
{
    if (has_id(decoder->scanner.embedded_table, id))
        return decoder->scanner.embedded_table;
    if (has_id(decoder->options.table, id))
        return decoder->options.table;
    ask_source(decoder, id);
    /* A block that is read ahead may yet be skipped, so a missing table is no error so far. */
    if (hfr_is_system_failure(&decoder->lookup_error))
        hfr_pass_on(&decoder->scanner.error, &decoder->lookup_error);
    return has_id(decoder->found_table, id) ? decoder->found_table : NULL;
}

void hfr_decoder_fail_for_table(hufar_decoder *decoder, const struct hfr_batched_block *block)
{
    const uint64_t id = block->missing_table;
    if (hfr_is_system_failure(&decoder->scanner.error))
        hfr_pass_on(&decoder->error, &decoder->scanner.error);
    ask_source(decoder, id); /* prefer the table source's error message */
    hfr_pass_on(&decoder->error, &decoder->lookup_error);
    hfr_fail(&decoder->error, HUFAR_ERROR_NO_TABLE,
             "the block at offset %" PRIu64 " needs table %016" PRIx64 ", %s", block->offset, id,
             decoder->options.table ? "not the one given" : "and no table or catalog was given");
}

static void attach_table(hufar_decoder *decoder, struct hfr_batch *batch,
                         struct hfr_batched_block *batched, const struct hufar_block *scanned)
{
    uint64_t id = scanned->table_id;
    if (hfr_payload_names_table(&scanned->header)) {
        if (batched->block.payload_size < HFR_TABLE_ID_SIZE) {
            batched->damage = "the payload is too short";
            return;
        }
        batched->block.payload_size -= HFR_TABLE_ID_SIZE;
        id = hfr_load(batched->payload + batched->block.payload_size, HFR_TABLE_ID_SIZE);
    }
    if (id == 0 || (id != scanned->table_id && !decoder->scanner.cursor.header_is_lost)) {
        batched->damage = "it needs a table that its stream does not name";
        return;
    }
    if (!batch->table)
        batch->table = hufar_table_ref(find_table(decoder, id));
    if (!has_id(batch->table, id))
        batched->missing_table = id;
}

/* A caller who gives one table for a stream that names another has mixed something up. As with
 * zstd's dictionaries, that is reported even if the encoder happened to find no use for the table.
 * Format 1 was released without this rule. */
static bool was_given_other_table(const hufar_decoder *decoder, const struct hufar_block *scanned)
{
    const struct hfr_cursor *cursor = &decoder->scanner.cursor;
    return cursor->format != HFR_FORMAT_HUFFMAN_ONLY && !cursor->header_is_lost &&
           scanned->table_id != 0 && decoder->options.table &&
           !has_id(decoder->options.table, scanned->table_id);
}

static bool fits(const hufar_decoder *decoder, const struct hfr_batch *batch,
                 const struct hufar_block *scanned)
{
    const struct hfr_block *block = &scanned->header.block;
    /* Without the stream's header, a block's table is known only once its payload is read. */
    const bool same_table = !batch->table || (has_id(batch->table, scanned->table_id) &&
                                              !decoder->scanner.cursor.header_is_lost);
    return batch->block_count == 0 ||
           (same_table && batch->size + block->size <= HFR_SLICE_SIZE &&
            batch->payloads_size + block->payload_size <= HFR_SLICE_SIZE);
}

static void add_block(hufar_decoder *decoder, struct hfr_batch *batch,
                      const struct hufar_block *scanned)
{
    const struct hfr_block *block = &scanned->header.block;
    if (decoder->dst && block->size > decoder->capacity - scanned->position) {
        hfr_fail(&decoder->scanner.error, HUFAR_ERROR_CAPACITY, "the buffer is too small");
        return;
    }
    uint8_t *buffer = batch->input.data ? batch->input.data + batch->payloads_size : NULL;
    const uint8_t *payload = hfr_scanner_take_payload(&decoder->scanner, buffer);
    if (!payload)
        return;

    struct hfr_batched_block *batched = &batch->blocks[batch->block_count++];
    *batched = (struct hfr_batched_block){
        .block = *block,
        .has_short_checksum = scanned->header.is_short,
        .payload = payload,
        .offset = scanned->offset,
    };
    batch->size += block->size;
    batch->payloads_size += block->payload_size;
    if (hfr_coding_needs_table(block->coding) || was_given_other_table(decoder, scanned))
        attach_table(decoder, batch, batched, scanned);
    hfr_landmarks_offer(&decoder->landmarks, &decoder->scanner.cursor);
}

/* Grows the buffer in powers of two, discarding its content. */
static bool make_room(struct hfr_buffer *buffer, size_t size)
{
    size_t capacity = HFR_SLICE_SIZE;
    while (capacity < size)
        capacity *= 2;
    if (buffer->capacity < capacity) {
        free(buffer->data);
        buffer->data = malloc(capacity);
        buffer->capacity = buffer->data ? capacity : 0;
    }
    return buffer->data != NULL;
}

static bool make_room_for(const hufar_decoder *decoder, struct hfr_batch *batch,
                          const struct hfr_block *first)
{
    return (!decoder->scanner.source.read || make_room(&batch->input, first->payload_size)) &&
           (decoder->dst || make_room(&batch->output, first->size));
}

static void fill_batch(hufar_decoder *decoder, struct hfr_batch *batch)
{
    struct hfr_scanner *scanner = &decoder->scanner;
    hufar_table_free(batch->table);
    batch->table = NULL;
    batch->position = scanner->cursor.position;
    batch->size = batch->payloads_size = batch->block_count = 0;
    batch->dst = decoder->dst ? decoder->dst + batch->position : batch->output.data;

    while (batch->size < HFR_SLICE_SIZE && batch->block_count < HFR_BATCH_BLOCKS_MAX) {
        const struct hufar_block *scanned = hfr_scanner_block(scanner);
        if (!scanned || !fits(decoder, batch, scanned))
            break;
        add_block(decoder, batch, scanned);
    }
}

void hfr_decoder_fill_queue(hufar_decoder *decoder)
{
    while (hfr_pool_queued(decoder->pool) < decoder->read_ahead) {
        struct hfr_batch *batch = hfr_pool_vacant(decoder->pool);
        const struct hufar_block *first = batch ? hfr_scanner_block(&decoder->scanner) : NULL;
        if (!first)
            return;
        if (!make_room_for(decoder, batch, &first->header.block)) {
            /* Reading less far ahead will do: a queued batch gives its buffers back. */
            if (hfr_pool_queued(decoder->pool) == 0)
                hfr_fail_memory(&decoder->scanner.error);
            return;
        }
        fill_batch(decoder, batch);
        if (batch->block_count > 0)
            hfr_pool_submit(decoder->pool, batch->size);
    }
}
