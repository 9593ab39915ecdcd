/* The phrases that training holds at one time, and how often each is used. */
#ifndef HFR_TABLE_VOCABULARY_H
#define HFR_TABLE_VOCABULARY_H

#include "table/parse.h"
#include "table/texts.h"

struct hfr_vocabulary {
    struct hfr_phrase_list phrases; /* with room to append HFR_PHRASE_COUNT_MAX more */
    struct hfr_matcher matcher;
    uint64_t uses[HFR_PHRASE_COUNT_MAX];
    uint64_t total_uses;
    uint16_t tokens[HFR_TEXT_SIZE_MAX];
    struct hfr_parse_scratch scratch;
};

/* With no phrases yet. NULL when memory runs out. */
struct hfr_vocabulary *hfr_vocabulary_new(void);
void hfr_vocabulary_free(struct hfr_vocabulary *vocabulary);

/* These three leave the vocabulary unfit for use until it is indexed again. */
void hfr_vocabulary_append(struct hfr_vocabulary *vocabulary, const uint8_t *bytes, size_t size);
void hfr_vocabulary_append_pair(struct hfr_vocabulary *vocabulary, size_t first, size_t second);
void hfr_vocabulary_remove(struct hfr_vocabulary *vocabulary, size_t number);

/* Sorts the phrases, drops duplicates and removed ones, and builds the matcher. This renumbers
 * them. */
hufar_status hfr_vocabulary_index(struct hfr_vocabulary *vocabulary);

/* Sets the uses to those of a greedy parse of the texts. */
void hfr_vocabulary_count(struct hfr_vocabulary *vocabulary, const struct hfr_texts *texts);

/* Gives the phrases the code lengths that suit their uses. */
hufar_status hfr_vocabulary_assign_code(struct hfr_vocabulary *vocabulary);

/* The bits that the uses take under that code. */
uint64_t hfr_vocabulary_coded_bits(const struct hfr_vocabulary *vocabulary);

#endif
