/* The layout of an appendix, as in docs/format.md. Its *body* is a seek table and then the caller's
 * data, cut into the payloads of empty blocks. The stream's last block holds the *locator*, which
 * has a fixed size, and so can be found from the end of the file. */
#ifndef HFR_STREAM_APPENDIX_H
#define HFR_STREAM_APPENDIX_H

#include "kernel/kernel.h"
#include "stream/headers.h"

enum {
    HFR_APPENDIX_VERSION = 1,
    HFR_APPENDIX_PIECE_SIZE = HFR_SLICE_SIZE, /* the largest payload that format 1 allows */

    HFR_LOCATOR_VERSION_AT = 0,
    HFR_LOCATOR_OFFSET_AT = 1,    /* 8 bytes: of the locator's own block header */
    HFR_LOCATOR_BODY_SIZE_AT = 9, /* 4 bytes */
    HFR_LOCATOR_CHECKSUM_AT = 13, /* 8 bytes: of the body */
    HFR_LOCATOR_CHECK_AT = 21,    /* 4 bytes: of the above */
    HFR_LOCATOR_SIZE = 25,
};

/* Takes in the next piece of the body. The first checksum is the link in the first piece's header,
 * which depends on every earlier block, so an appendix fits only the content it was written for. */
static inline uint64_t hfr_appendix_checksum(uint64_t checksum, const uint8_t *piece, size_t size)
{
    return hfr_hash(piece, size, checksum);
}

#endif
