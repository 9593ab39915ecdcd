/* How closely each level looks at the counts of its bytes. match/levels.h has how hard it looks
 * for matches. */
#ifndef HFR_BLOCK_EFFORT_H
#define HFR_BLOCK_EFFORT_H

#include <stdbool.h>
#include <stddef.h>

struct hfr_effort {
    size_t cell_size;
    size_t sample_step; /* one byte in this many is counted */
    size_t samples_min; /* for a tree: a block that has fewer is sampled again, more densely */
    size_t split_gain;  /* the bytes that a new block must save, for its header and its time */
    bool favour_speed;  /* gives up a little size for trees that code faster */
    /* A substream is sampled down to no fewer bytes than these. Planes can do with fewer than the
     * fields of a section, as their bytes are spread smoothly. */
    size_t field_samples;
    size_t plane_samples;
    size_t probe_pieces; /* that the probe for repeats looks at in each zone */
};

const struct hfr_effort *hfr_effort(int level);

#endif
