/* Splitting numbers into byte planes and joining them, after common_template.h.
 *
 * A stride of 2^n takes n rounds of dealing bytes out to even and odd. The including file defines
 * one round and its inverse, and the load and store that bring numbers into the order it needs:
 *
 *   void vec_unzip(vec *even, vec *odd, vec first, vec second);
 *   void vec_zip(vec *first, vec *second, vec even, vec odd);
 *   vec vec_load_part(const uint8_t *numbers, unsigned part, unsigned stride);
 *   void vec_store_part(uint8_t *numbers, unsigned part, unsigned stride, vec value); */

HFR_INLINE void prefetch_numbers(const uint8_t *numbers, unsigned stride)
{
    for (size_t at = 0; at < stride * sizeof(vec); at += HFR_CACHE_LINE)
        hfr_prefetch(numbers + at, HFR_AHEAD);
}

HFR_INLINE void split_stride(uint8_t *const planes[], const uint8_t *numbers, size_t count,
                             unsigned stride)
{
    uint8_t *to[8]; /* a copy that the stores cannot alias */
    memcpy(to, planes, stride * sizeof *to);
    const unsigned rounds = hfr_floor_log2(stride);
    const unsigned half = stride / 2;
    size_t at = 0;
    for (; at + sizeof(vec) <= count; at += sizeof(vec)) {
        vec parts[4][8];
        prefetch_numbers(numbers + at * stride, stride);
#pragma GCC unroll 8
        for (unsigned i = 0; i < stride; i++)
            parts[0][i] = vec_load_part(numbers + at * stride, i, stride);
#pragma GCC unroll 3
        for (unsigned round = 0; round < rounds; round++)
#pragma GCC unroll 4
            for (unsigned i = 0; i < half; i++)
                vec_unzip(&parts[round + 1][i], &parts[round + 1][half + i], parts[round][2 * i],
                          parts[round][2 * i + 1]);
#pragma GCC unroll 8
        for (unsigned i = 0; i < stride; i++)
            vec_store(to[i] + at, parts[rounds][i]);
    }
    for (; at < count; at++)
        for (unsigned i = 0; i < stride; i++)
            to[i][at] = numbers[at * stride + i];
}

HFR_INLINE void join_stride(uint8_t *numbers, const uint8_t *const planes[], size_t count,
                            unsigned stride)
{
    const uint8_t *from[8];
    memcpy(from, planes, stride * sizeof *from);
    const unsigned rounds = hfr_floor_log2(stride);
    const unsigned half = stride / 2;
    size_t at = 0;
    for (; at + sizeof(vec) <= count; at += sizeof(vec)) {
        vec parts[4][8];
        prefetch_numbers(numbers + at * stride, stride);
#pragma GCC unroll 8
        for (unsigned i = 0; i < stride; i++)
            parts[0][i] = vec_load(from[i] + at);
#pragma GCC unroll 3
        for (unsigned round = 0; round < rounds; round++)
#pragma GCC unroll 4
            for (unsigned i = 0; i < half; i++)
                vec_zip(&parts[round + 1][2 * i], &parts[round + 1][2 * i + 1], parts[round][i],
                        parts[round][half + i]);
#pragma GCC unroll 8
        for (unsigned i = 0; i < stride; i++)
            vec_store_part(numbers + at * stride, i, stride, parts[rounds][i]);
    }
    for (; at < count; at++)
        for (unsigned i = 0; i < stride; i++)
            numbers[at * stride + i] = from[i][at];
}

static void split(uint8_t *const planes[], const uint8_t *numbers, size_t count, unsigned stride)
{
    if (stride == 2)
        split_stride(planes, numbers, count, 2);
    else if (stride == 4)
        split_stride(planes, numbers, count, 4);
    else
        split_stride(planes, numbers, count, 8);
}

static void join(uint8_t *numbers, const uint8_t *const planes[], size_t count, unsigned stride)
{
    if (stride == 2)
        join_stride(numbers, planes, count, 2);
    else if (stride == 4)
        join_stride(numbers, planes, count, 4);
    else
        join_stride(numbers, planes, count, 8);
}
