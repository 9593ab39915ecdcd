/* zstd's Huffman coder on 128 KiB blocks, with an XXH3 of each, as hufar pays for one too. */
#include "codec.h"

#ifdef HAVE_HUFF0

#include "kernel/kernel.h" /* the very same checksum code, so that neither side gains by it */

#include <string.h>

size_t HUF_compress4X_repeat(void *dst, size_t capacity, const void *src, size_t size,
                             unsigned symbol_max, unsigned table_log, void *workspace,
                             size_t workspace_size, size_t *table, int *repeat, int flags);
size_t HUF_decompress4X_hufOnly_wksp(uint32_t *table, void *dst, size_t size, const void *src,
                                     size_t src_size, void *workspace, size_t workspace_size,
                                     int flags);

enum { BLOCK_SIZE = 128 * 1024, TABLE_LOG = 11, DECODE_TABLE_LOG = 12 };

struct block_header {
    uint64_t checksum;
    uint32_t payload_size; /* the block's size if it is stored, and 1 for a repeated byte */
} __attribute__((packed));

static uint64_t workspace[2048];

static int bmi2_flag(void)
{
#ifdef __x86_64__
    return __builtin_cpu_supports("bmi2") != 0;
#else
    return 0;
#endif
}

size_t huff0_compress(void *state, struct buffer dst, struct buffer src)
{
    (void)state;
    size_t written = 0;
    for (size_t at = 0; at < src.size; at += BLOCK_SIZE) {
        const size_t size = src.size - at < BLOCK_SIZE ? src.size - at : BLOCK_SIZE;
        uint8_t *payload = dst.data + written + sizeof(struct block_header);
        size_t table[258];
        int repeat = 0;
        size_t coded = HUF_compress4X_repeat(payload, (size_t)(dst.data + dst.size - payload),
                                             src.data + at, size, 255, TABLE_LOG, workspace,
                                             sizeof workspace, table, &repeat, bmi2_flag());
        if (coded == 0 || coded >= size) {
            memcpy(payload, src.data + at, size);
            coded = size;
        }
        const struct block_header header = {hfr_hash(src.data + at, size, at), (uint32_t)coded};
        memcpy(dst.data + written, &header, sizeof header);
        written += sizeof header + coded;
    }
    return written;
}

size_t huff0_decompress(void *state, struct buffer dst, struct buffer src)
{
    (void)state;
    static uint32_t table[1 + (1 << DECODE_TABLE_LOG)];
    const uint8_t *next = src.data;
    for (size_t at = 0; at < dst.size; at += BLOCK_SIZE) {
        const size_t size = dst.size - at < BLOCK_SIZE ? dst.size - at : BLOCK_SIZE;
        struct block_header header;
        memcpy(&header, next, sizeof header);
        next += sizeof header;
        table[0] = DECODE_TABLE_LOG * 0x01000001U;
        if (header.payload_size == size)
            memcpy(dst.data + at, next, size);
        else if (header.payload_size == 1)
            memset(dst.data + at, *next, size);
        else
            HUF_decompress4X_hufOnly_wksp(table, dst.data + at, size, next, header.payload_size,
                                          workspace, sizeof workspace, bmi2_flag());
        if (hfr_hash(dst.data + at, size, at) != header.checksum)
            return 0;
        next += header.payload_size;
    }
    return dst.size;
}

#endif
