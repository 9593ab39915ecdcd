/* The planes take turns, one run each, so that a run is still in cache when it is split or joined.
 */
#include "block/planes.h"

#include "base/util.h"
#include "block/stored.h"
#include "code/stored_lengths.h"

/* Like the coders, passes a NULL `dst` on. */
static uint8_t *append(uint8_t *dst, const uint8_t *limit, const uint8_t *src, size_t size)
{
    if (!dst || size > (size_t)(limit - dst))
        return NULL;
    memcpy(dst, src, size);
    return dst + size;
}

static uint8_t *write_code(uint8_t *dst, const uint8_t *limit, const struct hfr_byte_code *code,
                           struct hfr_shape *shape)
{
    uint8_t stored[1 + HFR_STORED_LENGTHS_MAX] = {(uint8_t)code->coding};
    size_t size = 1;
    if (code->coding == HFR_REPEAT) {
        stored[size++] = code->repeated;
    } else if (code->coding == HFR_BYTES) {
        size += hfr_write_lengths(stored + 1, code->lengths);
        hfr_shape_build(shape, code->lengths);
    }
    return append(dst, limit, stored, size);
}

uint8_t *hfr_encode_planes(uint8_t *dst, const uint8_t *limit, const uint8_t *src, size_t size,
                           const struct hfr_byte_code *codes, unsigned stride,
                           struct hfr_planes_workspace *workspace, struct hfr_scratch *scratch)
{
    const size_t numbers = size / stride;
    const uint8_t stride_byte = (uint8_t)stride;
    uint8_t *planes[HFR_STRIDE_MAX];
    dst = append(dst, limit, &stride_byte, 1);
    for (unsigned i = 0; i < stride; i++) {
        dst = write_code(dst, limit, &codes[i], &workspace->shapes[i]);
        planes[i] = workspace->runs[i];
    }

    for (size_t at = 0; dst && at < numbers; at += HFR_RUN_SIZE) {
        const size_t run = hfr_min(numbers - at, HFR_RUN_SIZE);
        hfr_kernel()->split(planes, src + at * stride, run, stride);
        for (unsigned i = 0; dst && i < stride; i++) {
            if (codes[i].coding == HFR_BYTES)
                dst =
                    hfr_encode_symbols(dst, limit, planes[i], run, &workspace->shapes[i], scratch);
            else if (codes[i].coding == HFR_STORED)
                dst = append(dst, limit, planes[i], run);
            else if (!hfr_is_repeat(planes[i], run, codes[i].repeated))
                return NULL;
        }
    }
    return append(dst, limit, src + numbers * stride, size % stride);
}

/* Readies a plane's shape, or for a repeat, fills its run once and for all. */
static const char *read_code(uint8_t *coding, struct hfr_shape *shape, uint8_t *run,
                             size_t run_size, const uint8_t **src, const uint8_t *end)
{
    if (*src == end)
        return hfr_check_payload_end(NULL, end);
    *coding = *(*src)++;
    if (*coding == HFR_STORED)
        return NULL;
    if (*coding == HFR_REPEAT) {
        if (*src == end)
            return hfr_check_payload_end(NULL, end);
        memset(run, *(*src)++, run_size);
        return NULL;
    }
    if (*coding != HFR_BYTES)
        return "a plane has an unknown coding";

    uint8_t lengths[256];
    const char *cause = hfr_read_lengths(lengths, src, end);
    if (!cause)
        hfr_shape_build(shape, lengths);
    return cause;
}

static const uint8_t *skip(const uint8_t *src, const uint8_t *end, size_t size)
{
    return size <= (size_t)(end - src) ? src + size : NULL;
}

const char *hfr_decode_planes(uint8_t *dst, size_t size, const uint8_t *src, const uint8_t *end,
                              struct hfr_planes_workspace *workspace, struct hfr_scratch *scratch)
{
    const unsigned stride = src < end ? *src++ : 0;
    if (stride != 2 && stride != 4 && stride != 8)
        return "the stride is not 2, 4 or 8";
    const size_t numbers = size / stride;

    uint8_t codings[HFR_STRIDE_MAX] = {0};
    for (unsigned i = 0; i < stride; i++) {
        const char *cause = read_code(&codings[i], &workspace->shapes[i], workspace->runs[i],
                                      hfr_min(numbers, HFR_RUN_SIZE), &src, end);
        if (cause)
            return cause;
    }

    for (size_t at = 0; at < numbers; at += HFR_RUN_SIZE) {
        const size_t run = hfr_min(numbers - at, HFR_RUN_SIZE);
        const uint8_t *planes[HFR_STRIDE_MAX];
        for (unsigned i = 0; i < stride; i++) {
            planes[i] = codings[i] == HFR_STORED ? src : workspace->runs[i];
            if (codings[i] == HFR_STORED)
                src = skip(src, end, run);
            else if (codings[i] == HFR_BYTES)
                src = hfr_decode_symbols(workspace->runs[i], run, src, end, &workspace->shapes[i],
                                         scratch);
            if (!src)
                return hfr_check_payload_end(NULL, end);
        }
        hfr_kernel()->join(dst + at * stride, planes, run, stride);
    }

    const char *cause = hfr_check_payload_end(skip(src, end, size % stride), end);
    if (!cause)
        memcpy(dst + numbers * stride, src, size % stride);
    return cause;
}
