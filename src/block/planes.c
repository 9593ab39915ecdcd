/* The planes take turns, one run each, so that a run is still in cache when it is split or joined.
 */
#include "block/planes.h"

#include "base/util.h"
#include "block/stored.h"
#include "block/workspace.h"

static void write_code(struct hfr_payload_writer *writer, const struct hfr_byte_code *code,
                       struct hfr_shape *shape)
{
    hfr_write_byte(writer, code->coding);
    if (code->coding == HFR_REPEAT)
        hfr_write_byte(writer, code->repeated);
    else if (code->coding == HFR_BYTES)
        hfr_write_code(writer, shape, code->lengths);
}

void hfr_encode_planes(struct hfr_payload_writer *writer, const uint8_t *src, size_t size,
                       const struct hfr_byte_code *codes, unsigned stride)
{
    struct hfr_planes_workspace *const workspace = &writer->workspace->planes;
    const size_t numbers = size / stride;
    uint8_t *planes[HFR_STRIDE_MAX];
    hfr_write_byte(writer, stride);
    for (unsigned i = 0; i < stride; i++) {
        write_code(writer, &codes[i], &workspace->shapes[i]);
        planes[i] = workspace->runs[i];
    }

    for (size_t at = 0; writer->next && at < numbers; at += HFR_RUN_SIZE) {
        const size_t run = hfr_min(numbers - at, HFR_RUN_SIZE);
        hfr_kernel()->split(planes, src + at * stride, run, stride);
        for (unsigned i = 0; i < stride; i++) {
            if (codes[i].coding == HFR_BYTES)
                hfr_write_symbols(writer, planes[i], run, &workspace->shapes[i]);
            else if (codes[i].coding == HFR_STORED)
                hfr_write_bytes(writer, planes[i], run);
            else if (!hfr_is_repeat(planes[i], run, codes[i].repeated))
                writer->next = NULL;
        }
    }
    hfr_write_bytes(writer, src + numbers * stride, size % stride);
}

/* Returns a plane's coding. Readies its shape, or for a repeat, fills its run once and for all. */
static uint8_t read_code(struct hfr_payload_reader *reader, struct hfr_shape *shape, uint8_t *run,
                         size_t run_size)
{
    const uint8_t coding = hfr_read_byte(reader);
    if (coding == HFR_REPEAT)
        memset(run, hfr_read_byte(reader), run_size);
    else if (coding == HFR_BYTES)
        hfr_read_code(reader, shape);
    else if (coding != HFR_STORED)
        hfr_reject(reader, "a plane has an unknown coding");
    return coding;
}

void hfr_decode_planes(struct hfr_payload_reader *reader, uint8_t *dst, size_t size)
{
    struct hfr_planes_workspace *const workspace = &reader->workspace->planes;
    const unsigned stride = hfr_read_byte(reader);
    if (stride != 2 && stride != 4 && stride != 8) {
        hfr_reject(reader, "the stride is not 2, 4 or 8");
        return;
    }
    const size_t numbers = size / stride;

    uint8_t codings[HFR_STRIDE_MAX] = {0};
    for (unsigned i = 0; i < stride; i++)
        codings[i] = read_code(reader, &workspace->shapes[i], workspace->runs[i],
                               hfr_min(numbers, HFR_RUN_SIZE));

    for (size_t at = 0; at < numbers; at += HFR_RUN_SIZE) {
        const size_t run = hfr_min(numbers - at, HFR_RUN_SIZE);
        const uint8_t *planes[HFR_STRIDE_MAX];
        for (unsigned i = 0; i < stride; i++) {
            planes[i] = codings[i] == HFR_STORED ? hfr_read_bytes(reader, run) : workspace->runs[i];
            if (codings[i] == HFR_BYTES)
                hfr_read_symbols(reader, workspace->runs[i], run, &workspace->shapes[i]);
        }
        if (reader->cause)
            return;
        hfr_kernel()->join(dst + at * stride, planes, run, stride);
    }

    const uint8_t *const rest = hfr_read_bytes(reader, size % stride);
    if (rest)
        memcpy(dst + numbers * stride, rest, size % stride);
}
