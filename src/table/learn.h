/* Learns a table's phrases. */
#ifndef HFR_TABLE_LEARN_H
#define HFR_TABLE_LEARN_H

#include "table/file.h"
#include "table/sample.h"

struct hfr_progress {
    hufar_progress_fn *report; /* or NULL */
    void *context;
};

/* Adds phrases to a content that has its byte code, and lowers its expected bits, if they pay.
 * `base` may be NULL. The caller frees content->phrases.items. */
hufar_status hfr_learn_phrases(struct hfr_table_content *content, const struct hfr_sample *sample,
                               const hufar_table *base, uint64_t base_total,
                               const struct hfr_progress *progress);

#endif
