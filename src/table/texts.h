/* What phrases are learned from: short texts, each parsed on its own. */
#ifndef HFR_TABLE_TEXTS_H
#define HFR_TABLE_TEXTS_H

#include "table/sample.h"

enum { HFR_TEXT_SIZE_MAX = HFR_SAMPLE_PIECE_SIZE };

/* A stretch of the sample, or a phrase of an earlier table in place of the data that it saw. */
struct hfr_text {
    const uint8_t *bytes;
    uint32_t size;
    uint32_t weight; /* how many times it counts */
};

struct hfr_texts {
    struct hfr_text *items;
    size_t count;
};

/* Ranges of one array: the base table's phrases, then the sample in scattered order, so that any
 * range of it is an even sample too. */
struct hfr_training_set {
    struct hfr_texts all;
    struct hfr_texts inherited; /* the phrases of the base table */
    struct hfr_texts studied;   /* those, and most of the sample */
    struct hfr_texts held_back; /* the rest of the sample */
};

/* `base` may be NULL. The texts point into `sample` and `base`. The caller frees set->all.items. */
hufar_status hfr_gather_texts(struct hfr_training_set *set, const struct hfr_sample *sample,
                              const hufar_table *base, uint64_t base_total);

/* Their bytes, by weight. */
uint64_t hfr_texts_size(const struct hfr_texts *texts);

#endif
