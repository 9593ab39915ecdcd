#include "block/effort.h"

#include <hufar.h>

#define ALL SIZE_MAX

/* Columns: cell_size, sample_step, samples_min, split_gain, favour_speed, field_samples,
 * plane_samples, probe_pieces. */
static const struct hfr_effort efforts[HUFAR_LEVEL_BEST + 1] = {
    [1] = {65536, 32, 0, 512, true, 4096, 4096, 4},
    [2] = {32768, 16, 0, 256, true, 8192, 4096, 4},
    [3] = {16384, 16, 4096, 128, true, 16384, 4096, 4},
    [4] = {16384, 8, 8192, 128, true, 16384, 4096, 8},
    [5] = {16384, 4, 16384, 96, true, ALL, ALL, 16},
    [6] = {8192, 2, 16384, 64, true, ALL, ALL, 16},
    [7] = {16384, 1, 0, 40, false, ALL, ALL, 32},
    [8] = {8192, 1, 0, 40, false, ALL, ALL, 32},
    [9] = {4096, 1, 0, 40, false, ALL, ALL, 32},
};

const struct hfr_effort *hfr_effort(int level)
{
    return &efforts[level];
}
