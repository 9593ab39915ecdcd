/* Samples a chunk for repeats, without parsing it. A hash table gets every STRIDE-th position of
 * the chunk. Each zone then looks up a few pieces: runs of consecutive positions that together
 * have every remainder mod STRIDE. So a long repeat is found at any distance, and short ones are
 * found where they are common. */
#include "match/probe.h"

#include "match/hash.h"

enum {
    STRIDE = 256,
    PIECE_SIZE = STRIDE / 4,
    HASHED_BYTES = 6,
    LENGTH_MAX = HFR_ZONE_SIZE, /* to which a hit is followed */
    RUN_PERIOD = 48,            /* a multiple of the size of most numbers and pixels */
    PREFETCH_STRIDES = 16,
};

void hfr_probe_start(struct hfr_probe *probe, const uint8_t *data, size_t size)
{
    probe->data = data;
    probe->size = size;
    memset(probe->table, 0, sizeof probe->table);
    for (size_t at = 0; at + 8 <= size; at += STRIDE) {
        hfr_prefetch(data + at, PREFETCH_STRIDES * STRIDE);
        hfr_enter(probe->table, hfr_hash_at(data + at, HASHED_BYTES, HFR_PROBE_TABLE_BITS), at);
    }
}

static size_t equal_length(const struct hfr_probe *probe, size_t a, size_t b)
{
    const size_t most = hfr_min(probe->size - hfr_max(a, b), LENGTH_MAX);
    size_t length = 0;
    for (; length + 8 <= most; length += 8) {
        const uint64_t differing =
            hfr_load(probe->data + a + length, 8) ^ hfr_load(probe->data + b + length, 8);
        if (differing != 0)
            return length + (size_t)__builtin_ctzll(differing) / 8;
    }
    return length;
}

size_t hfr_probe_zone(struct hfr_probe *probe, size_t zone, size_t pieces,
                      struct hfr_hit hits[HFR_PROBE_HITS_MAX])
{
    const uint8_t *const data = probe->data;
    const size_t last_zone = hfr_zone_count(probe->size) - 1;
    const size_t zone_size = zone < last_zone ? HFR_ZONE_SIZE : probe->size - zone * HFR_ZONE_SIZE;
    const size_t spacing = zone_size / pieces / STRIDE * STRIDE;
    size_t count = 0;
    for (size_t piece = 0; piece < pieces; piece++) {
        /* Every four pieces have all the remainders. Moving some by whole strides keeps them from
         * all falling on the same part of a tar's 512-byte records. */
        size_t at =
            zone * HFR_ZONE_SIZE + piece * spacing + piece % 3 * STRIDE + piece % 4 * PIECE_SIZE;
        for (const size_t end = at + PIECE_SIZE; at < end; at++) {
            const uint32_t hash = hfr_hash_at(data + at, HASHED_BYTES, HFR_PROBE_TABLE_BITS);
            const uint32_t other = probe->table[hash >> HFR_TAG_BITS] - hfr_entry(hash, 0);
            hfr_enter(probe->table, hash, at);
            if (other >= HFR_NO_OFFSET || other == at)
                continue;
            const size_t length = equal_length(probe, at, other);
            if (length < HASHED_BYTES)
                continue;
            hits[count++] = (struct hfr_hit){
                .length = (uint32_t)length,
                .other_zone = (uint32_t)hfr_min(other / HFR_ZONE_SIZE, last_zone),
                .is_run = length >= 2 * RUN_PERIOD &&
                          memcmp(data + at, data + at + RUN_PERIOD, RUN_PERIOD) == 0,
            };
            if (count == HFR_PROBE_HITS_MAX)
                return count;
            at += length - 1;
        }
    }
    return count;
}
