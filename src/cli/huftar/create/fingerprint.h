/* A checksum for telling whether a file still holds the data that was read from it. Every byte
 * archived goes through it, so it must cost next to nothing. It need not resist forgery. */
#ifndef HUFTAR_CREATE_FINGERPRINT_H
#define HUFTAR_CREATE_FINGERPRINT_H

#include <stddef.h>
#include <stdint.h>

/* Returns the fingerprint after one more piece. Begin with 0. */
uint64_t fingerprint_add(uint64_t fingerprint, const char *data, size_t size);

#endif
