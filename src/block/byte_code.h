/* Chooses how to code a list of bytes from its histogram: stored, repeat or a Huffman code. */
#ifndef HFR_BLOCK_BYTE_CODE_H
#define HFR_BLOCK_BYTE_CODE_H

#include "block/estimate.h"
#include "block/planes.h"

/* Returns the size to expect, the stored tree included. A code from sampled counts may fail to
 * cover the data, which encoding then reports. With `favour_speed`, gives up a little size,
 * and for data of `quicken_from` bytes or more, searches for a tree that codes faster. */
size_t hfr_choose_byte_code(struct hfr_byte_code *code, const struct hfr_histogram *histogram,
                            bool favour_speed, size_t quicken_from);

#endif
