#include "kernel/shuffles.h"

#include <string.h>

struct hfr_shuffles hfr_shuffles;

static void fill_rows(unsigned byte)
{
    struct hfr_shuffles *const tables = &hfr_shuffles;
    uint8_t zeros = 0;
    uint8_t ones = 0;
    for (uint8_t bit = 0; bit < 8; bit++) {
        if (byte >> bit & 1) {
            tables->partition_first[byte][15 - ones] = bit;
            tables->partition_second[byte][15 - ones] = 8 + bit;
            tables->merge_first[byte][bit] = 0x8f - ones;
            tables->merge_second[byte][8 + bit] = 0x8f - 8 - ones;
            ones++;
        } else {
            tables->partition_first[byte][zeros] = bit;
            tables->partition_second[byte][8 + zeros] = 8 + bit;
            tables->merge_first[byte][bit] = zeros;
            tables->merge_second[byte][8 + bit] = zeros;
            zeros++;
        }
    }
    /* One offset serves both kinds: the second byte's zeros come `zeros` later, and its ones
     * 8 - zeros earlier, of which its own row has the 8. */
    memset(&tables->merge_first[byte][8], zeros, 8);
}

void hfr_shuffles_init(void)
{
    for (unsigned byte = 0; byte < 256; byte++)
        fill_rows(byte);
}
