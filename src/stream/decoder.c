/* The public decoder: reading, seeking and resuming after damage. decoder.h explains how the
 * scanner, the pool and the reader work together. Read-ahead starts at one batch and doubles
 * while reading is sequential, so that a caller who seeks does not pay for blocks that it skips. */
#include "stream/decoder.h"

#include "base/util.h"
#include "stream/salvage.h"

#include <inttypes.h>
#include <stdlib.h>

static void reset(hufar_decoder *decoder, bool is_open)
{
    decoder->is_open = is_open;
    decoder->position = decoder->sought_table_id = 0;
    decoder->next_block = decoder->next_block_at = 0;
    decoder->read_ahead = 1;
    decoder->dst = NULL;
    hfr_error_clear(&decoder->error);
    hfr_pool_release_all(decoder->pool);
    hfr_scanner_reset(&decoder->scanner);
    hfr_landmarks_reset(&decoder->landmarks);
    free(decoder->appendix);
    decoder->appendix = NULL;
}

hufar_decoder *hufar_decoder_new(const hufar_options *options)
{
    /* Not calloc(): a small input should not pay for clearing buffers that it never uses. */
    hufar_decoder *decoder = malloc(sizeof *decoder);
    if (!decoder)
        return NULL;
    hfr_options_copy(&decoder->options, options);
    decoder->found_table = decoder->scanner.embedded_table = NULL;
    decoder->appendix = NULL;
    decoder->pool = hfr_pool_new((size_t)decoder->options.threads, sizeof(struct hfr_batch),
                                 hfr_batch_decode, NULL);
    if (!decoder->pool) {
        hufar_decoder_free(decoder);
        return NULL;
    }
    reset(decoder, false);
    return decoder;
}

void hufar_decoder_free(hufar_decoder *decoder)
{
    if (!decoder)
        return;
    hfr_pool_free(decoder->pool, hfr_batch_clean_up);
    hufar_table_free(decoder->scanner.embedded_table);
    hufar_table_free(decoder->found_table);
    free(decoder->appendix);
    hfr_options_release(&decoder->options);
    free(decoder);
}

void hufar_decoder_start(hufar_decoder *decoder, hufar_read_fn *read, hufar_seek_fn *seek,
                         void *context)
{
    reset(decoder, true);
    hfr_source_open(&decoder->scanner.source, read, seek, context, &decoder->scanner.error);
}

void hufar_decoder_start_memory(hufar_decoder *decoder, const void *src, size_t size)
{
    reset(decoder, true);
    hfr_source_open_memory(&decoder->scanner.source, src, size, &decoder->scanner.error);
}

const char *hufar_decoder_error(const hufar_decoder *decoder)
{
    return decoder->error.message;
}

static bool is_ready(hufar_decoder *decoder)
{
    if (!decoder->is_open)
        hfr_fail(&decoder->error, HUFAR_ERROR_ARGUMENT, "no stream has been started");
    return decoder->error.status == HUFAR_OK;
}

/* Reports the scanner's failure, if any, once the reader has used all the blocks before it. */
static hufar_status adopt_scanner_status(hufar_decoder *decoder)
{
    return hfr_pass_on(&decoder->error, &decoder->scanner.error);
}

bool hfr_decoder_rewind(hufar_decoder *decoder)
{
    if (is_ready(decoder) && !hfr_source_can_seek(&decoder->scanner.source))
        hfr_fail(&decoder->error, HUFAR_ERROR_ARGUMENT, "the input cannot seek");
    if (!is_ready(decoder))
        return false;
    reset(decoder, true);
    hfr_source_return_to(&decoder->scanner.source, 0);
    return adopt_scanner_status(decoder) == HUFAR_OK;
}

static void release_batch(hufar_decoder *decoder)
{
    hfr_pool_release_oldest(decoder->pool);
    decoder->next_block = decoder->next_block_at = 0;
}

static void pass_block(hufar_decoder *decoder, const struct hfr_batch *batch)
{
    decoder->next_block_at += batch->blocks[decoder->next_block++].block.size;
}

/* The decoded batch that holds the reader's next block, or NULL if there are no more. */
static const struct hfr_batch *current_batch(hufar_decoder *decoder)
{
    const struct hfr_batch *batch = hfr_pool_oldest(decoder->pool);
    if (batch && decoder->next_block == batch->block_count) {
        release_batch(decoder);
        decoder->read_ahead = hfr_min(2 * decoder->read_ahead, HFR_READ_AHEAD_MAX);
    }
    hfr_decoder_fill_queue(decoder);
    return hfr_pool_oldest(decoder->pool) ? hfr_pool_await_oldest(decoder->pool) : NULL;
}

static void fail_for_block(hufar_decoder *decoder, const struct hfr_batched_block *block)
{
    if (block->damage)
        hfr_fail(&decoder->error, HUFAR_ERROR_DAMAGED, "damaged block at offset %" PRIu64 ": %s",
                 block->offset, block->damage);
    else
        hfr_decoder_fail_for_table(decoder, block);
}

hufar_status hufar_decoder_read(hufar_decoder *decoder, const void **data, size_t *size)
{
    *data = NULL;
    *size = 0;
    while (is_ready(decoder) && *size == 0) {
        const struct hfr_batch *batch = current_batch(decoder);
        if (!batch)
            return adopt_scanner_status(decoder);
        if (hfr_block_has_failed(&batch->blocks[decoder->next_block])) {
            fail_for_block(decoder, &batch->blocks[decoder->next_block]);
            break;
        }
        while (decoder->next_block < batch->block_count &&
               !hfr_block_has_failed(&batch->blocks[decoder->next_block]))
            pass_block(decoder, batch);

        const size_t from = (size_t)(decoder->position - batch->position);
        *data = batch->dst + from;
        *size = decoder->next_block_at - from;
        decoder->position += *size;
    }
    return decoder->error.status;
}

/* Drops the batches before `position`, and says whether it lies in one of the others. */
static bool seek_in_queue(hufar_decoder *decoder, uint64_t position)
{
    const struct hfr_batch *batch = NULL;
    while ((batch = hfr_pool_oldest(decoder->pool))) {
        if (position >= batch->position && position - batch->position < batch->size) {
            decoder->next_block = decoder->next_block_at = 0;
            while (decoder->next_block_at + batch->blocks[decoder->next_block].block.size <=
                   position - batch->position)
                pass_block(decoder, batch);
            return true;
        }
        release_batch(decoder);
    }
    return false;
}

/* A seek table is only a hint. If it leads to no valid header, it is dropped, and the headers are
 * followed from the start. */
static void jump_to(hufar_decoder *decoder, const struct hfr_cursor *landmark)
{
    struct hfr_scanner *scanner = &decoder->scanner;
    decoder->read_ahead = 1;
    hfr_scanner_return_to(scanner, landmark);
    if (hfr_cursor_is_stored(landmark) && !hfr_scanner_block(scanner) &&
        !hfr_is_system_failure(&scanner->error)) {
        hfr_landmarks_reset(&decoder->landmarks);
        hfr_scanner_return_to(scanner, hfr_landmarks_find(&decoder->landmarks, 0));
    }
}

/* Leaves the scanner at the block that holds `position`, and says whether there is one. */
static bool seek_in_input(hufar_decoder *decoder, uint64_t position)
{
    struct hfr_scanner *scanner = &decoder->scanner;
    const struct hfr_cursor *landmark = hfr_landmarks_find(&decoder->landmarks, position);
    if (position < scanner->cursor.position || landmark->position > scanner->cursor.position)
        jump_to(decoder, landmark);

    const struct hufar_block *block = NULL;
    while ((block = hfr_scanner_block(scanner)) &&
           position - block->position >= block->header.block.size &&
           hfr_scanner_skip_payload(scanner)) {
        hfr_landmarks_offer(&decoder->landmarks, &scanner->cursor);
        decoder->read_ahead = 1;
    }
    return block && scanner->has_block;
}

hufar_status hufar_decoder_seek(hufar_decoder *decoder, uint64_t position, uint64_t *reached)
{
    *reached = decoder->position;
    if (!is_ready(decoder))
        return decoder->error.status;
    if (position < decoder->position && !hfr_source_can_seek(&decoder->scanner.source))
        return HUFAR_ERROR_ARGUMENT;

    if (!seek_in_queue(decoder, position) && !seek_in_input(decoder, position)) {
        position = decoder->scanner.cursor.position;
        adopt_scanner_status(decoder);
    }
    *reached = decoder->position = position;
    return decoder->error.status;
}

hufar_status hufar_decoder_resume(hufar_decoder *decoder, uint64_t *lost)
{
    *lost = 0;
    const hufar_status status = decoder->error.status;
    if (status == HUFAR_OK || status == HUFAR_ERROR_MEMORY || status == HUFAR_ERROR_IO ||
        status == HUFAR_ERROR_ARGUMENT)
        return status;
    hfr_error_clear(&decoder->error);

    const struct hfr_batch *batch = hfr_pool_oldest(decoder->pool);
    /* A queued batch means a bad payload under a valid header, so just that block is skipped.
     * Otherwise the scanner failed, and must search for the next header. */
    if (batch) {
        pass_block(decoder, batch);
        *lost = batch->position + decoder->next_block_at - decoder->position;
        decoder->position += *lost;
    } else {
        /* A failure on the way stays with the scanner, for the next read to report. */
        *lost = hfr_salvage(&decoder->scanner);
        decoder->position = decoder->scanner.cursor.position;
    }
    return HUFAR_OK;
}

hufar_status hufar_decoder_next_block(hufar_decoder *decoder, const hufar_block **block)
{
    *block = NULL;
    if (hfr_pool_queued(decoder->pool) > 0)
        hfr_fail(&decoder->error, HUFAR_ERROR_ARGUMENT, "cannot list blocks while reading them");
    if (!is_ready(decoder))
        return decoder->error.status;

    const struct hufar_block *next = hfr_scanner_block(&decoder->scanner);
    if (next && decoder->appendix)
        hfr_decoder_check_landmark(decoder);
    if (next && is_ready(decoder) && hfr_scanner_skip_payload(&decoder->scanner))
        *block = next;
    decoder->position = decoder->scanner.cursor.position;
    return adopt_scanner_status(decoder);
}
