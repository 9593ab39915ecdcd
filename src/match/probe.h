/* A quick look for repeats, which costs a few percent of what Huffman coding alone does. */
#ifndef HFR_MATCH_PROBE_H
#define HFR_MATCH_PROBE_H

#include "match/commands.h"

#include <stdbool.h>

enum {
    HFR_ZONE_SIZE = 64 * 1024, /* the unit in which data is judged */
    HFR_ZONES_MAX = (1 << HFR_POSITION_BITS) / HFR_ZONE_SIZE,
    HFR_PROBE_TABLE_BITS = 14,
    HFR_PROBE_PIECES_MAX = 32, /* in a zone */
    HFR_PROBE_HITS_MAX = 12,   /* in a zone: more would tell nothing new */
};

/* A repeat that the probe came upon. */
struct hfr_hit {
    uint32_t length;
    uint32_t other_zone; /* where the same bytes are, before or after */
    bool is_run;         /* of one short pattern, such as a fill value */
};

struct hfr_probe {
    const uint8_t *data;
    size_t size;
    uint32_t table[1 << HFR_PROBE_TABLE_BITS];
};

/* The last zone takes what is left over, so a chunk must have HFR_ZONE_SIZE bytes or more. */
static inline size_t hfr_zone_count(size_t size)
{
    return size / HFR_ZONE_SIZE;
}

void hfr_probe_start(struct hfr_probe *probe, const uint8_t *data, size_t size);

/* Looks up `pieces` short stretches of a zone; `pieces` must be a multiple of 4. Returns the
 * number of hits. */
size_t hfr_probe_zone(struct hfr_probe *probe, size_t zone, size_t pieces,
                      struct hfr_hit hits[HFR_PROBE_HITS_MAX]);

#endif
