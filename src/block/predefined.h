/* The codes that the format defines for the substreams of a section. A short section could not
 * afford to store trees of its own. */
#ifndef HFR_BLOCK_PREDEFINED_H
#define HFR_BLOCK_PREDEFINED_H

#include "block/substream.h"

enum hfr_field {
    HFR_FIELD_LITERALS,
    HFR_FIELD_TOKENS,
    HFR_FIELD_LITERAL_LENGTHS,
    HFR_FIELD_MATCH_LENGTHS,
    HFR_FIELD_OFFSETS,
};

/* A section begins with a byte that has each field's choice: 0 for a substream, and otherwise a
 * static code. For literals, those are the table's byte code and its phrases. */
enum { HFR_LITERALS_BY_TABLE = 1, HFR_LITERALS_AS_PHRASES = 2, HFR_CHOICES_END = 256 };

static inline unsigned hfr_choice_shift(enum hfr_field field)
{
    static const uint8_t shifts[] = {0, 2, 4, 5, 6, 8};
    return shifts[field];
}

static inline unsigned hfr_choice(unsigned choices, enum hfr_field field)
{
    return choices % (1U << hfr_choice_shift(field + 1)) >> hfr_choice_shift(field);
}

/* `table` may be NULL. Every code has a word for every symbol that its field can hold. */
struct hfr_static_codes hfr_static_codes(enum hfr_field field, const hufar_table *table);

#endif
