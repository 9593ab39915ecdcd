/* Byte counts. */
#ifndef HFR_CODE_HISTOGRAM_H
#define HFR_CODE_HISTOGRAM_H

#include <stddef.h>
#include <stdint.h>

/* Adds to `counts`. */
void hfr_count_bytes(uint64_t counts[256], const uint8_t *data, size_t size);

#endif
