/* Measures what each phrase saves, and what each pair of neighbours would save as one phrase. */
#ifndef HFR_TABLE_CANDIDATES_H
#define HFR_TABLE_CANDIDATES_H

#include "table/vocabulary.h"

enum { HFR_NO_PHRASE = UINT16_MAX };

/* A phrase of the vocabulary, or a new one made of two. */
struct hfr_candidate {
    int64_t gain; /* above 0 if it is worth having */
    uint16_t first;
    uint16_t second; /* or HFR_NO_PHRASE */
    uint8_t size;
};

/* Working memory for scoring candidates. */
struct hfr_scorer;

/* For these texts or any range of them. NULL when memory runs out. */
struct hfr_scorer *hfr_scorer_new(const struct hfr_texts *texts);
void hfr_scorer_free(struct hfr_scorer *scorer);

/* Returns, in the scorer's memory, every phrase of two or more bytes and every pair with a gain, in
 * no useful order. The vocabulary's uses must be those of these texts. */
struct hfr_candidate *hfr_find_candidates(struct hfr_scorer *scorer,
                                          const struct hfr_vocabulary *vocabulary,
                                          const struct hfr_texts *texts, size_t *count);

#endif
