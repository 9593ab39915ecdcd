/* The table file, as docs/format.md defines it. */
#ifndef HFR_TABLE_FILE_H
#define HFR_TABLE_FILE_H

#include "table/phrase.h"

#include <hufar.h>

/* Fractions of a bit are integers in this unit, so that no table depends on floating point. */
enum { HFR_BIT = 1 << 16 };

struct hfr_table_content {
    uint64_t byte_counts[256];
    uint8_t byte_lengths[256];
    uint32_t expected_bits; /* in units of 1 / HFR_BIT */
    struct hfr_phrase_list phrases;
};

/* The caller frees the result. NULL when memory runs out. */
uint8_t *hfr_write_table_file(const struct hfr_table_content *content, size_t *size);

/* Checks everything. The caller frees content->phrases.items, also after a failure. */
hufar_status hfr_read_table_file(struct hfr_table_content *content, const uint8_t *file,
                                 size_t size, const char **cause);

/* The identity that a valid file ends with. */
uint64_t hfr_table_file_id(const uint8_t *file, size_t size);

#endif
