/* One block's payload, in each of the codings of docs/format.md.
 *
 * The encoder divides its input into these units:
 *
 *   chunk      the input of one job: 256 KiB in format 1, 2 or 4 MiB in format 2
 *   zone       64 KiB of a chunk, which the probe judges for repeats (match/probe.h)
 *   span       consecutive zones, either with repeats or without (spans.h)
 *   slice      up to 256 KiB that is coded without matches (slice.h)
 *   cell       the unit in which the survey counts a slice's bytes (survey.h)
 *
 * The format has these:
 *
 *   block      a header and a payload: a span with repeats, or some cells of a slice
 *   section    a part of a block of matches, with its own commands, literals and codes
 *   command    a run of literals and then a match, as in LZ77
 *   substream  a list of bytes within a payload, stored or coded on its own
 *   plane      byte p of every number in an array; the stride is the size of a number
 *   phrase     a string of 1 to 32 bytes that is one symbol in a trained table */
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

/* Checks that decoding used up the payload exactly. `next` is where it stopped, or NULL if it
 * ran out of input. Returns NULL, or what is wrong. */
static inline const char *hfr_check_payload_end(const uint8_t *next, const uint8_t *end)
{
    if (!next)
        return "the payload is too short";
    return next == end ? NULL : "the payload is too long";
}

/* A thread's working memory, so that no block needs an allocation. */
struct hfr_workspace;
/* `settings` is NULL for a workspace that only decodes. settings->table is ignored. */
struct hfr_workspace *hfr_workspace_new(const struct hfr_block_settings *settings);
void hfr_workspace_free(struct hfr_workspace *workspace);

/* Decodes a block of a known coding, but does not verify it. `table` may be NULL unless the coding
 * needs it. Returns NULL, or what is wrong with the payload. */
const char *hfr_decode_block(uint8_t *dst, const struct hfr_block *block, const uint8_t *payload,
                             const hufar_table *table, struct hfr_workspace *workspace);

#endif
