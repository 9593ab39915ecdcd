/* Each allocation, callback, thread start and system call of the library fails in turn. */
#include "faults/sweep.h"
#include "support/patterns.h"
#include "support/streams.h"

#include <errno.h>
#include <hufar_catalog.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum table_use { TABLE_NONE, TABLE_EMBEDDED, TABLE_FROM_CATALOG };

/* The same for all tests of one format. */
static bool huffman_only;
static struct bytes original;
static hufar_table *table;

struct job;
typedef hufar_status work_fn(struct job *job, const hufar_options *options);

struct job {
    work_fn *work;
    enum table_use table_use;
    int threads;
    struct reader stream;
    struct bytes expected;
    struct bytes output; /* has room for anything, so that the test itself allocates nothing */
    struct outcome *outcome;
};

static hufar_status note(struct job *job, hufar_status status, const char *message)
{
    snprintf(job->outcome->message, sizeof job->outcome->message, "%s", message);
    return status;
}

static int keep(void *context, const void *data, size_t size)
{
    struct bytes *output = context;
    if (size > 0)
        memcpy(output->data + output->size, data, size);
    output->size += size;
    return 0;
}

static int faulty_write(void *output, const void *data, size_t size)
{
    return inject_strikes(FAULT_WRITE) ? EIO : keep(output, data, size);
}

static int faulty_read(void *reader, void *buffer, size_t capacity, size_t *size)
{
    return inject_strikes(FAULT_READ) ? EIO : read_bytes(reader, buffer, capacity, size);
}

static int faulty_seek(void *reader, uint64_t offset)
{
    return inject_strikes(FAULT_READ) ? EIO : seek_bytes(reader, offset);
}

static hufar_status compress_at_once(struct job *job, const hufar_options *options)
{
    return hufar_compress(job->output.data, 2 * original.size, &job->output.size, original.data,
                          original.size, options);
}

static hufar_status decompress_at_once(struct job *job, const hufar_options *options)
{
    return hufar_decompress(job->output.data, original.size, &job->output.size,
                            job->stream.input.data, job->stream.input.size, options);
}

static hufar_status encode(struct job *job, const hufar_options *options)
{
    hufar_encoder *encoder = hufar_encoder_new(options);
    if (!encoder)
        return HUFAR_ERROR_MEMORY;
    struct reader rest = {original, .slice = SIZE_MAX, .offset = 300 * KIB};
    /* A failure must last to the end, even for a caller who looks only there. */
    hufar_encoder_start(encoder, faulty_write, &job->output);
    hufar_encoder_write(encoder, original.data, (size_t)rest.offset);
    hufar_encoder_write_from(encoder, faulty_read, &rest);
    const hufar_status status = hufar_encoder_finish(encoder);
    note(job, status, hufar_encoder_error(encoder));
    hufar_encoder_free(encoder);
    return status;
}

static hufar_status read_to_end(struct job *job, hufar_decoder *decoder)
{
    for (;;) {
        const void *data = NULL;
        size_t size = 0;
        const hufar_status status = hufar_decoder_read(decoder, &data, &size);
        if (status != HUFAR_OK || size == 0)
            return status;
        keep(&job->output, data, size);
    }
}

static hufar_status seek_and_read(struct job *job, hufar_decoder *decoder)
{
    uint64_t reached = 0;
    hufar_decoder_seek(decoder, UINT64_MAX, &reached);
    hufar_decoder_seek(decoder, reached / 2, &reached);
    hufar_decoder_seek(decoder, 0, &reached);
    return read_to_end(job, decoder);
}

static hufar_status read_past_damage(struct job *job, hufar_decoder *decoder)
{
    hufar_status status = HUFAR_OK;
    for (uint64_t lost = 0; status == HUFAR_OK && read_to_end(job, decoder) != HUFAR_OK;)
        status = hufar_decoder_resume(decoder, &lost);
    return status;
}

static hufar_status with_decoder(struct job *job, const hufar_options *options,
                                 hufar_status (*use)(struct job *, hufar_decoder *))
{
    hufar_decoder *decoder = hufar_decoder_new(options);
    if (!decoder)
        return HUFAR_ERROR_MEMORY;
    job->stream.offset = 0;
    hufar_decoder_start(decoder, faulty_read, faulty_seek, &job->stream);
    const hufar_status status = use(job, decoder);
    note(job, status, hufar_decoder_error(decoder));
    hufar_decoder_free(decoder);
    return status;
}

static hufar_status decode(struct job *job, const hufar_options *options)
{
    return with_decoder(job, options, read_to_end);
}

static hufar_status seek(struct job *job, const hufar_options *options)
{
    return with_decoder(job, options, seek_and_read);
}

static hufar_status salvage(struct job *job, const hufar_options *options)
{
    return with_decoder(job, options, read_past_damage);
}

/* Puts the file of a table just made in the output. */
static hufar_status keep_table(struct job *job, hufar_status status, hufar_table *made)
{
    assert_int_equal(made != NULL, status == HUFAR_OK);
    if (made)
        keep(&job->output, hufar_table_file_data(made), hufar_table_file_size(made));
    hufar_table_free(made);
    return status;
}

static hufar_status train(struct job *job, const hufar_options *options)
{
    (void)options;
    hufar_table *made = NULL;
    hufar_trainer *trainer = hufar_trainer_new();
    hufar_status status =
        trainer ? hufar_trainer_add(trainer, original.data, 6 * KIB) : HUFAR_ERROR_MEMORY;
    if (status == HUFAR_OK)
        status = hufar_trainer_build(trainer, table, &made);
    hufar_trainer_free(trainer);
    return keep_table(job, status, made);
}

static hufar_status load(struct job *job, const hufar_options *options)
{
    (void)options;
    hufar_table *made = NULL;
    const char *cause = "";
    const hufar_status status =
        hufar_table_load(&made, hufar_table_file_data(table), hufar_table_file_size(table), &cause);
    return keep_table(job, status == HUFAR_OK ? status : note(job, status, cause), made);
}

static hufar_status run_job(struct job *job)
{
    hufar_options *options = hufar_options_new();
    hufar_catalog *catalog = hufar_catalog_new(NULL);
    hufar_status status = HUFAR_ERROR_MEMORY;
    job->output.size = 0;
    if (options && catalog) {
        const bool compresses = job->work == encode || job->work == compress_at_once;
        const bool embeds = compresses && job->table_use == TABLE_EMBEDDED;
        hufar_options_set_huffman_only(options, huffman_only);
        hufar_options_set_threads(options, job->threads);
        hufar_options_set_table(options, embeds ? table : NULL);
        hufar_options_set_embed_table(options, embeds);
        hufar_options_set_catalog(options, job->table_use == TABLE_FROM_CATALOG ? catalog : NULL);
        hufar_options_set_auto_table(options, true);
        status = job->work(job, options);
    }
    hufar_options_free(options);
    hufar_catalog_free(catalog);
    return status;
}

static void attempt(void *context, unsigned call, struct outcome *outcome)
{
    struct job *job = context;
    job->outcome = outcome;
    inject_begin(call);
    const hufar_status status = run_job(job);
    outcome->injection = inject_end();
    outcome->succeeded = status == HUFAR_OK;
    if (outcome->message[0] == '\0')
        note(job, status, status == HUFAR_ERROR_IO ? strerror(EIO) : hufar_status_string(status));

    /* Even what comes out before a failure is right. */
    assert_true(job->output.size <= job->expected.size);
    assert_int_equal(memcmp(job->output.data, job->expected.data, job->output.size), 0);
    if (outcome->succeeded)
        assert_int_equal(job->output.size, job->expected.size);
}

static struct bytes output_without_faults(struct job job)
{
    struct outcome outcome;
    job.outcome = &outcome;
    job.output.data = malloc(2 * original.size);
    assert_int_equal(run_job(&job), HUFAR_OK);
    return job.output;
}

static struct bytes make_stream(enum table_use table_use, bool damaged)
{
    const struct bytes stream =
        output_without_faults((struct job){.work = encode, .table_use = table_use, .threads = 1});
    assert_int_equal(bytes_coded_as(stream, huffman_only ? "phrases" : "mixed") > 0,
                     table_use != TABLE_NONE);
    assert_int_equal(bytes_coded_as(stream, "differences") > 0, !huffman_only);
    if (damaged) {
        size_t offsets[64];
        assert_true(find_blocks(stream, offsets, COUNT_OF(offsets)) > 3);
        stream.data[0] ^= 1;
        stream.data[offsets[1] + 100] ^= 1;
        stream.data[offsets[3] + 5] ^= 1;
    }
    return stream;
}

/* A thread that cannot start, or get its memory, leaves the work to the others. */
static void sweep_job(work_fn *work, enum table_use table_use, int threads, unsigned faults)
{
    struct job job = {.work = work, .table_use = table_use, .threads = threads};
    job.stream = (struct reader){make_stream(table_use, work == salvage), .slice = SIZE_MAX};
    job.expected = output_without_faults(job);
    assert_true(job.expected.size > 0);
    job.output.data = malloc(2 * original.size);
    sweep(attempt, &job, faults | FAULT_MEMORY,
          (threads > 1 ? FAULT_THREAD | FAULT_MEMORY : 0) |
              (table_use == TABLE_FROM_CATALOG ? FAULT_CLOSE : 0));
    free(job.stream.input.data);
    free(job.expected.data);
    free(job.output.data);
}

static void sweep_with_each_table(work_fn *work, unsigned faults)
{
    for (enum table_use use = TABLE_NONE; use <= TABLE_FROM_CATALOG; use++)
        sweep_job(work, use, 1, faults);
}

static void whole_buffers(void **state)
{
    (void)state;
    sweep_job(compress_at_once, TABLE_EMBEDDED, 1, 0);
    sweep_with_each_table(decompress_at_once, 0);
}

static void streams(void **state)
{
    (void)state;
    sweep_with_each_table(encode, FAULT_READ | FAULT_WRITE);
    sweep_with_each_table(decode, FAULT_READ);
}

static void seeks_and_salvage(void **state)
{
    (void)state;
    sweep_job(seek, TABLE_EMBEDDED, 1, FAULT_READ);
    sweep_with_each_table(salvage, FAULT_READ);
}

static void threads(void **state)
{
    (void)state;
    sweep_job(compress_at_once, TABLE_NONE, 3, FAULT_THREAD);
    sweep_job(decompress_at_once, TABLE_NONE, 3, FAULT_THREAD);
    sweep_job(encode, TABLE_NONE, 3, FAULT_THREAD | FAULT_READ | FAULT_WRITE);
    sweep_job(decode, TABLE_FROM_CATALOG, 3, FAULT_READ);
}

/* That the sweeps of format 2 do reach the growth of both buffers. */
static void buffers_grow(void **state)
{
    (void)state;
    const struct bytes stream = make_stream(TABLE_NONE, false);
    size_t offsets[64];
    const size_t count = find_blocks(stream, offsets, COUNT_OF(offsets));
    assert_in_range(offsets[1], 1, 256 * KIB);
    assert_in_range(offsets[count - 1] - offsets[count - 2], 257 * KIB, 2 * MIB);
    assert_in_range(bytes_coded_as(stream, "matches"), 3 * MIB, original.size);
    free(stream.data);
}

static void tables(void **state)
{
    (void)state;
    sweep_job(train, TABLE_NONE, 1, 0);
    sweep_job(load, TABLE_NONE, 1, 0);
}

static int set_up(void **state)
{
    if (enter_scratch(state) != 0)
        return -1;
    table = train_table(DATA_TEXT, true);
    hufar_catalog *catalog = hufar_catalog_new(NULL);
    const hufar_status status = hufar_catalog_store(catalog, "text", table);
    hufar_catalog_free(catalog);
    return status == HUFAR_OK ? 0 : -1;
}

static int set_up_format_1(void **state)
{
    const size_t size = 1100 * KIB; /* enough blocks for threads to start */
    huffman_only = true;
    original = (struct bytes){make_data(size, DATA_TEXT, 1), size};
    return set_up(state);
}

/* Three chunks. The second is one block, whose size and payload are both larger than any before
 * it, so that the decoder's buffers must grow. Most of the data is quick to code. */
static int set_up_format_2(void **state)
{
    const size_t size = 4 * MIB + 20 * KIB;
    huffman_only = false;
    original = (struct bytes){make_pattern(size, PATTERN_PAGES, 1), size};
    fill_repeating_text(original.data, 128 * KIB, 1);
    fill_pattern(original.data + 512 * KIB, 256 * KIB, PATTERN_STEREO, 1);
    for (size_t at = 2 * MIB; at < 4 * MIB; at += 512 * KIB)
        fill_data(original.data + at, 300 * KIB, DATA_RANDOM, 1);
    fill_repeating_text(original.data + 4 * MIB, size - 4 * MIB, 2);
    return set_up(state);
}

static int tear_down(void **state)
{
    free(original.data);
    hufar_table_free(table);
    return leave_scratch(state);
}

int main(void)
{
    const struct CMUnitTest format_1[] = {
        cmocka_unit_test(whole_buffers),
        cmocka_unit_test(streams),
        cmocka_unit_test(seeks_and_salvage),
        cmocka_unit_test(threads),
        cmocka_unit_test(tables),
    };
    const struct CMUnitTest format_2[] = {
        cmocka_unit_test(whole_buffers),     cmocka_unit_test(streams),
        cmocka_unit_test(seeks_and_salvage), cmocka_unit_test(threads),
        cmocka_unit_test(buffers_grow),
    };
    return cmocka_run_group_tests(format_1, set_up_format_1, tear_down) +
           cmocka_run_group_tests(format_2, set_up_format_2, tear_down);
}
