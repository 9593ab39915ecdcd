/* The phrase coding of a block. The payload is a series of runs: a count of tokens, their groups as
 * a symbol sequence, and their indexes within the groups as plain bits. */
#ifndef HFR_BLOCK_PHRASES_H
#define HFR_BLOCK_PHRASES_H

#include "block/block.h"
#include "kernel/kernel.h"
#include "table/table.h"

enum { HFR_TOKEN_COUNT_SIZE = 2 };

static const char hfr_no_phrases[] = "the block needs phrases, and its table has none";

/* The table's phrases, or NULL if it has none or the level has no time for them. */
static inline const struct hfr_phrase_code *
hfr_phrases_to_try(const struct hfr_block_settings *settings)
{
    const bool is_hurried = settings->huffman_only && settings->level == HUFAR_LEVEL_FASTEST;
    return settings->table && !is_hurried ? hfr_table_phrase_code(settings->table) : NULL;
}

/* The encoder's working memory: one for each thread. */
struct hfr_phrase_workspace;

struct hfr_phrase_workspace *hfr_phrase_workspace_new(void);
void hfr_phrase_workspace_free(struct hfr_phrase_workspace *workspace);

/* Returns the end of the payload, or NULL if it would pass `limit` or the table has no phrases.
 * May scribble on HFR_SLACK bytes past `limit`. An `exact` parse is smaller and much slower. */
uint8_t *hfr_encode_phrases(uint8_t *dst, const uint8_t *limit, const uint8_t *src, size_t size,
                            const hufar_table *table, bool exact,
                            struct hfr_phrase_workspace *workspace, struct hfr_scratch *scratch);

/* Returns NULL if the payload is exactly `size` bytes' worth, else what is wrong. Stays within both
 * buffers whatever the payload holds. */
const char *hfr_decode_phrases(uint8_t *dst, size_t size, const uint8_t *src, const uint8_t *end,
                               const hufar_table *table, struct hfr_scratch *scratch);

#endif
