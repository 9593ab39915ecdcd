/* One block's payload, in each of the codings of docs/format.md. */
#ifndef HFR_BLOCK_BLOCK_H
#define HFR_BLOCK_BLOCK_H

#include <hufar.h>

enum {
    HFR_BLOCK_SIZE_MAX = 4 * 1024 * 1024,
    /* The most that is coded at a time without matches, and the limit of a block in format 1. */
    HFR_SLICE_SIZE = 256 * 1024,
};

/* Each has a row in codings.c. */
enum hfr_coding {
    HFR_STORED,
    HFR_REPEAT,
    HFR_BYTES,
    HFR_TABLE,
    HFR_PLANES,
    HFR_PHRASES,
    HFR_MATCHES,
    HFR_MIXED,
    HFR_DIFFERENCES,
    HFR_CODING_COUNT
};

/* Whether a stream of this format version may have it. */
bool hfr_coding_is_known(unsigned coding, unsigned format);
bool hfr_coding_needs_table(unsigned coding);
/* For a known coding. */
const char *hfr_coding_name(unsigned coding);

/* What the encoder is asked for. */
struct hfr_block_settings {
    int level;
    unsigned stride;
    bool huffman_only;
    const hufar_table *table; /* or NULL */
};

struct hfr_block {
    unsigned coding;
    size_t size; /* of the original bytes */
    size_t payload_size;
    uint64_t position; /* of the original bytes in their stream */
    uint64_t checksum;
};

/* What is wrong, if anything, when decoding has come to `next`, or to NULL for lack of input. */
static inline const char *hfr_check_payload_end(const uint8_t *next, const uint8_t *end)
{
    if (!next)
        return "the payload is too short";
    return next == end ? NULL : "the payload is too long";
}

/* A thread's working memory, so that no block needs an allocation. */
struct hfr_workspace;
/* `settings` is NULL if it is only to decode. Their table plays no part. */
struct hfr_workspace *hfr_workspace_new(const struct hfr_block_settings *settings);
void hfr_workspace_free(struct hfr_workspace *workspace);

/* Decodes a block of a known coding, but does not verify it. `table` may be NULL unless the coding
 * needs it. Returns NULL, or what is wrong with the payload. */
const char *hfr_decode_block(uint8_t *dst, const struct hfr_block *block, const uint8_t *payload,
                             const hufar_table *table, struct hfr_workspace *workspace);

#endif
