/* What the rest of the library needs from a loaded table. */
#ifndef HFR_TABLE_TABLE_H
#define HFR_TABLE_TABLE_H

#include "kernel/shape.h"

#include <hufar.h>

struct hfr_phrase_code;

/* Covers all 256 bytes. */
const struct hfr_shape *hfr_table_byte_shape(const hufar_table *table);

/* NULL for a table of bytes alone. */
const struct hfr_phrase_code *hfr_table_phrase_code(const hufar_table *table);

#endif
