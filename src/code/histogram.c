#include "code/histogram.h"

#include "base/endian.h"
#include "base/util.h"

/* Neighbouring bytes are often equal, and adding to one counter twice in a row waits on the store
 * before. So each of eight lanes has its own counters. */
enum { LANES = 8, SMALL_INPUT = 1024, BATCH_MAX = 1 << 30 };

static void count_batch(uint64_t counts[256], const uint8_t *data, size_t size)
{
    uint32_t lanes[LANES][256] = {{0}};
    for (size_t at = 0; at < size; at += LANES) {
        const uint64_t word = hfr_load(data + at, LANES);
#pragma GCC unroll 8
        for (unsigned lane = 0; lane < LANES; lane++)
            lanes[lane][word >> (8 * lane) & 0xff]++;
    }
    for (size_t lane = 0; lane < LANES; lane++)
        for (size_t byte = 0; byte < 256; byte++)
            counts[byte] += lanes[lane][byte];
}

void hfr_count_bytes(uint64_t counts[256], const uint8_t *data, size_t size)
{
    while (size >= SMALL_INPUT) {
        const size_t batch = hfr_min(size - size % LANES, BATCH_MAX);
        count_batch(counts, data, batch);
        data += batch;
        size -= batch;
    }
    for (size_t at = 0; at < size; at++)
        counts[data[at]]++;
}
