/* Hash tables from the next few bytes to an earlier place where they occurred.
 *
 * A block has at most 2^22 bytes, so a 32-bit entry has room for the position and, above it, 10
 * more bits of the hash: the tag. Subtracting an old entry from the new one gives the offset if
 * their tags agree, and HFR_NO_OFFSET or more if not. So most false candidates are dropped without
 * a cache miss on their bytes. */
#ifndef HFR_MATCH_HASH_H
#define HFR_MATCH_HASH_H

#include "base/endian.h"
#include "match/commands.h"

enum { HFR_TAG_BITS = 32 - HFR_POSITION_BITS, HFR_NO_OFFSET = 1 << HFR_POSITION_BITS };

/* A multiplicative hash of the low `bytes` bytes of a word. The result has `bits` bits that pick a
 * place in a table, above the tag. */
HFR_INLINE uint32_t hfr_hash_word(uint64_t word, unsigned bytes, unsigned bits)
{
    const uint64_t odd = UINT64_C(0x9e3779b97f4a7c15);
    return (uint32_t)(word * (odd << (64 - 8 * bytes)) >> (64 - HFR_TAG_BITS - bits));
}

/* Reads 8 bytes. */
HFR_INLINE uint32_t hfr_hash_at(const uint8_t *at, unsigned bytes, unsigned bits)
{
    return hfr_hash_word(hfr_load(at, 8), bytes, bits);
}

HFR_INLINE uint32_t hfr_entry(uint32_t hash, size_t position)
{
    return (hash << HFR_POSITION_BITS) + (uint32_t)position;
}

HFR_INLINE void hfr_enter(uint32_t *table, uint32_t hash, size_t position)
{
    table[hash >> HFR_TAG_BITS] = hfr_entry(hash, position);
}

/* Enters a position. Returns the offset of the entry that it replaces, or HFR_NO_OFFSET or more if
 * that was for other bytes. That holds only if the position lies past all in the table: otherwise
 * the difference can be 0, or borrow from the tag. */
HFR_INLINE uint32_t hfr_exchange(uint32_t *table, uint32_t hash, size_t position)
{
    const uint32_t old = table[hash >> HFR_TAG_BITS];
    hfr_enter(table, hash, position);
    return hfr_entry(hash, position) - old;
}

#endif
