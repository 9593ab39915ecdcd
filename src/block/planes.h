/* Arrays of numbers: byte i goes to plane i mod stride, and each plane is coded by itself.
 * ZipNN (arXiv:2411.05239) does this for model weights. */
#ifndef HFR_BLOCK_PLANES_H
#define HFR_BLOCK_PLANES_H

#include "block/payload.h"

enum { HFR_STRIDE_MAX = 8 };

/* How to code a sequence of bytes: a plane, or a whole block. */
struct hfr_byte_code {
    enum hfr_coding coding; /* HFR_STORED, HFR_REPEAT or HFR_BYTES */
    uint8_t repeated;
    uint8_t lengths[256];
};

struct hfr_planes_workspace {
    struct hfr_shape shapes[HFR_STRIDE_MAX];
    /* Padded, or the planes would compete for the same cache sets. */
    uint8_t runs[HFR_STRIDE_MAX][HFR_RUN_SIZE + 320];
};

/* The writer fails too if a code does not cover its plane. */
void hfr_encode_planes(struct hfr_payload_writer *writer, const uint8_t *src, size_t size,
                       const struct hfr_byte_code *codes, unsigned stride);
void hfr_decode_planes(struct hfr_payload_reader *reader, uint8_t *dst, size_t size);

#endif
