/* The phrase code, laid out for coding. The phrases of each code length form flat groups of
 * 2^width. A code word is the group's, which the byte kernel codes, and `width` plain bits. */
#ifndef HFR_TABLE_PHRASE_CODE_H
#define HFR_TABLE_PHRASE_CODE_H

#include "kernel/shape.h"
#include "table/matcher.h"

enum {
    HFR_PHRASE_GROUP_WIDTH_MAX = 14,
    HFR_INDEX_BATCH = 56 / HFR_PHRASE_GROUP_WIDTH_MAX, /* as many as one load or store can hold */
};

/* Phrases are ranked by code length, then by number. A group is a range of ranks. */
struct hfr_phrase_group {
    const uint32_t *spans; /* of its phrases */
    uint32_t index_mask;
    uint16_t first_rank;
    uint8_t width;
    uint8_t code_length;
};

struct hfr_phrase_word {
    uint16_t index;
    uint8_t group;
    uint8_t width;
};

struct hfr_phrase_code {
    size_t phrase_count;
    struct hfr_shape group_shape;
    struct hfr_phrase_group groups[256];

    /* For encoding, by phrase number. */
    struct hfr_matcher matcher;
    struct hfr_phrase_word *words;
    uint8_t *code_lengths;

    /* For decoding, by rank, so that the frequent phrases share cache lines. */
    uint32_t *spans; /* offset in `text` << 8 | size */
    uint8_t *text;   /* HFR_PHRASE_SIZE_MAX bytes can be read at any phrase */
};

/* The list's code lengths must be a complete prefix code. NULL when memory runs out. */
struct hfr_phrase_code *hfr_phrase_code_new(const struct hfr_phrase_list *phrases);
void hfr_phrase_code_free(struct hfr_phrase_code *code);

/* The group that holds a rank, searching from `group` on. */
size_t hfr_phrase_group_of_rank(const struct hfr_phrase_code *code, size_t rank, size_t group);

static inline const uint8_t *hfr_span_bytes(const uint8_t *text, uint32_t span)
{
    return text + (span >> 8);
}

static inline size_t hfr_span_size(uint32_t span)
{
    return span & 0xff;
}

#endif
