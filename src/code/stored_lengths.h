/* The compact form in which blocks and tables store the lengths of a byte code. */
#ifndef HFR_CODE_STORED_LENGTHS_H
#define HFR_CODE_STORED_LENGTHS_H

#include <stddef.h>
#include <stdint.h>

enum { HFR_STORED_LENGTHS_MAX = 256 };

/* Returns the number of bytes written. */
size_t hfr_write_lengths(uint8_t dst[HFR_STORED_LENGTHS_MAX], const uint8_t lengths[256]);

/* Reads and checks a code, and moves *src past it. Returns NULL, or what is wrong. */
const char *hfr_read_lengths(uint8_t lengths[256], const uint8_t **src, const uint8_t *end);

#endif
