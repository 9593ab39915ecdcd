/* Byte-shuffle patterns that partition and merge 16 bytes by 16 bits of a bitmap. A table for all
 * 16 bits would not fit in L1, so a pattern is put together from a row for each bitmap byte. */
#ifndef HFR_KERNEL_SHUFFLES_H
#define HFR_KERNEL_SHUFFLES_H

#include <stdalign.h>
#include <stdint.h>

struct hfr_shuffles {
    /* The pattern puts the zeros first, and the ones in reverse order last. So the first byte's
     * row fills both ends, and leaves eight blanks between them. The second byte's row is eight
     * blanks and eight indexes: reading it at an offset of the first byte's count of ones slides
     * the indexes into that gap. OR the two. */
    alignas(64) uint8_t partition_first[256][16];
    uint8_t partition_second[256 + 1][16];

    /* Add the two rows. An index below 0x80 picks from the next 16 zeros; otherwise, less 0x80,
     * it picks from the 16 bytes before the end of the ones. */
    alignas(64) uint8_t merge_first[256][16];
    uint8_t merge_second[256][16];
};

/* Written once, by the dispatcher, before any kernel runs. */
extern __attribute__((visibility("hidden"))) struct hfr_shuffles hfr_shuffles;
void hfr_shuffles_init(void);

#endif
