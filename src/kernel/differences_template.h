/* Differences between numbers and their inverse, 16 bytes at a time. Wider vectors would gain
 * little, as each step of a running sum waits for the one before.
 * digits.h says in what form differences are stored.
 *
 * The including file defines `bytes_16`, on which C's operators work, and:
 *
 *   bytes_16 shuffle_16(bytes_16 table, bytes_16 indexes);   an index of 128 or more gives 0
 *   bytes_16 magnitudes_16(bytes_16 digits);                 of signed bytes */

#include "kernel/digits.h"

typedef uint16_t shorts_16 __attribute__((vector_size(16)));
typedef uint32_t words_16 __attribute__((vector_size(16)));
typedef uint64_t longs_16 __attribute__((vector_size(16)));

static const bytes_16 places_16 = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

HFR_INLINE bytes_16 get_16(const uint8_t *src)
{
    bytes_16 value;
    memcpy(&value, src, sizeof value);
    return value;
}

HFR_INLINE void put_16(uint8_t *dst, bytes_16 value)
{
    memcpy(dst, &value, sizeof value);
}

HFR_INLINE bytes_16 splat_16(size_t byte)
{
    return (bytes_16){0} + (uint8_t)byte;
}

/* A C operator on numbers of `width` bytes. */
#define ON_NUMBERS(a, op, b, width)                                                                \
    ((width) == 1   ? (a)op(b)                                                                     \
     : (width) == 2 ? (bytes_16)((shorts_16)(a)op(shorts_16)(b))                                   \
     : (width) == 4 ? (bytes_16)((words_16)(a)op(words_16)(b))                                     \
                    : (bytes_16)((longs_16)(a)op(longs_16)(b)))

HFR_INLINE bytes_16 add_16(bytes_16 a, bytes_16 b, unsigned width)
{
    return ON_NUMBERS(a, +, b, width);
}

HFR_INLINE bytes_16 subtract_16(bytes_16 a, bytes_16 b, unsigned width)
{
    return ON_NUMBERS(a, -, b, width);
}

/* The shuffle that makes the numbers little-endian, and also its inverse. */
HFR_INLINE bytes_16 order_of(const struct hfr_prediction *prediction)
{
    return places_16 ^ splat_16(prediction->big_endian ? prediction->width - 1 : 0);
}

/* What differing needs of a prediction. A lag that is left out has a shuffle that gives zeros. */
struct differencer {
    size_t lags[2];
    bytes_16 order;
    bytes_16 lag_orders[2];
};

HFR_INLINE struct differencer differencer_for(const struct hfr_prediction *prediction)
{
    const size_t *const lags = prediction->lags;
    const bytes_16 order = order_of(prediction);
    const bytes_16 zeros = splat_16(128);
    return (struct differencer){
        {lags[0], lags[1]}, order, {lags[0] ? order : zeros, lags[1] ? order : zeros}};
}

HFR_INLINE bytes_16 digits_at(const uint8_t *numbers, const struct differencer *how, unsigned width)
{
    const uint8_t *const earlier = numbers - how->lags[0];
    bytes_16 rest = subtract_16(shuffle_16(get_16(numbers), how->order),
                                shuffle_16(get_16(earlier), how->lag_orders[0]), width);
    if (how->lags[1] != 0) {
        const bytes_16 both = how->lag_orders[0] | how->lag_orders[1];
        rest = subtract_16(rest, shuffle_16(get_16(numbers - how->lags[1]), how->order), width);
        rest = add_16(rest, shuffle_16(get_16(earlier - how->lags[1]), both), width);
    }
    return add_16(rest, splat_16(128), width) ^ splat_16(128);
}

HFR_INLINE void differ_width(uint8_t *digits, const uint8_t *numbers, size_t size,
                             const struct hfr_prediction *prediction, unsigned width)
{
    const struct differencer how = differencer_for(prediction);
    for (size_t at = 0; at < size; at += 16)
        put_16(digits + at, digits_at(numbers + at, &how, width));
}

static void differ(uint8_t *digits, const uint8_t *numbers, size_t size,
                   const struct hfr_prediction *prediction)
{
    if (prediction->width == 2)
        differ_width(digits, numbers, size, prediction, 2);
    else if (prediction->width == 4)
        differ_width(digits, numbers, size, prediction, 4);
    else
        differ_width(digits, numbers, size, prediction, 8);
}

HFR_INLINE bytes_16 weights_of(bytes_16 digits)
{
    const bytes_16 magnitudes = magnitudes_16(digits);
    /* Adding 112 takes all but the small magnitudes to 128 or more. */
    return shuffle_16(get_16(hfr_small_digit_weights), (magnitudes + 112) & 0x8f) +
           shuffle_16(get_16(hfr_large_digit_weights), magnitudes >> 4);
}

HFR_INLINE uint32_t weigh_width(const uint8_t *numbers, const uint32_t *offsets, size_t count,
                                const struct hfr_prediction *prediction, unsigned width)
{
    const struct differencer how = differencer_for(prediction);
    words_16 sums = {0};
    for (size_t i = 0; i < count; i++) {
        const uint8_t *const piece = numbers + offsets[i];
        const words_16 bytes = (words_16)(weights_of(digits_at(piece, &how, width)) +
                                          weights_of(digits_at(piece + 16, &how, width)));
        const words_16 pairs = bytes + (bytes >> 8); /* no byte is above 127 */
        sums += (pairs & 0xff) + (pairs >> 16 & 0xff);
    }
    return sums[0] + sums[1] + sums[2] + sums[3];
}

static uint32_t weigh(const uint8_t *numbers, const uint32_t *offsets, size_t count,
                      const struct hfr_prediction *prediction)
{
    switch (prediction->width) {
    case 1:
        return weigh_width(numbers, offsets, count, prediction, 1);
    case 2:
        return weigh_width(numbers, offsets, count, prediction, 2);
    case 4:
        return weigh_width(numbers, offsets, count, prediction, 4);
    default:
        return weigh_width(numbers, offsets, count, prediction, 8);
    }
}

/* A running sum with a lag of up to 16 bytes. A vector is summed within itself by shifts that
 * double, and then each lane adds the last lane of its channel from the vector before. */
struct summer {
    bytes_16 shifts[3];
    bytes_16 carry;
};

/* A lag that is 0 or too long gives shuffles that add nothing. */
HFR_INLINE struct summer summer_for(size_t lag)
{
    const bool is_near = lag > 0 && lag <= 16;
    struct summer summer;
    for (unsigned step = 0; step < 3; step++)
        summer.shifts[step] = places_16 - splat_16(is_near ? lag << step : 16);
    for (size_t i = 0; i < 16; i++)
        summer.carry[i] = (uint8_t)(is_near ? 16 - lag + i % lag : 128);
    return summer;
}

HFR_INLINE bytes_16 next_sums(bytes_16 own, bytes_16 sums_before, const struct summer *summer,
                              unsigned width)
{
#pragma GCC unroll 3
    for (unsigned step = 0; step < 3; step++)
        if (step + width / 4 < 3) /* 3, 2 or 1 steps cover the 8, 4 or 2 numbers */
            own = add_16(own, shuffle_16(own, summer->shifts[step]), width);
    return add_16(own, shuffle_16(sums_before, summer->carry), width);
}

/* The 16 bytes that lie `lag` before place `at`, with zeros for any before the start. */
HFR_INLINE bytes_16 get_earlier(const uint8_t *numbers, size_t at, size_t lag)
{
    if (__builtin_expect(at >= lag, 1))
        return get_16(numbers + at - lag);
    return shuffle_16(get_16(numbers), places_16 - splat_16(hfr_min(lag - at, 16)));
}

/* What one pass undoes. The near lags are summed in registers, and the far one is read back. */
struct pass {
    bool from_digits;
    size_t near[2];
    size_t far;
    bytes_16 order;
};

enum pass_kind { ONE_NEAR, TWO_NEAR, NEAR_AND_FAR };

HFR_INLINE void run_pass(uint8_t *numbers, size_t size, const struct pass *pass,
                         enum pass_kind kind, unsigned width)
{
    const struct summer summers[2] = {summer_for(pass->near[0]), summer_for(pass->near[1])};
    const bytes_16 bias = splat_16(pass->from_digits ? 128 : 0);
    const bytes_16 order = pass->order;
    const size_t far = pass->far;
    bytes_16 first = {0};
    bytes_16 second = {0};
    uint8_t last[16] = {0};
    for (size_t at = 0; at < size; at += 16) {
        const bool is_partial = __builtin_expect(size - at < 16, 0);
        uint8_t *const place = is_partial ? memcpy(last, numbers + at, size - at) : numbers + at;
        first =
            next_sums(subtract_16(get_16(place) ^ bias, bias, width), first, &summers[0], width);
        if (kind == ONE_NEAR)
            second = first;
        else if (kind == TWO_NEAR)
            second = next_sums(first, second, &summers[1], width);
        else
            second = add_16(first, shuffle_16(get_earlier(numbers, at, far), order), width);
        put_16(place, shuffle_16(second, order));
    }
    memcpy(numbers + size - size % 16, last, size % 16);
}

HFR_INLINE void run_pass_of_width(uint8_t *numbers, size_t size, const struct pass *pass,
                                  unsigned width)
{
    if (pass->far != 0 && pass->far < size)
        run_pass(numbers, size, pass, NEAR_AND_FAR, width);
    else if (pass->near[1] != 0)
        run_pass(numbers, size, pass, TWO_NEAR, width);
    else
        run_pass(numbers, size, pass, ONE_NEAR, width);
}

static void undo(uint8_t *numbers, size_t size, const struct pass *pass, unsigned width)
{
    if (width == 2)
        run_pass_of_width(numbers, size, pass, 2);
    else if (width == 4)
        run_pass_of_width(numbers, size, pass, 4);
    else
        run_pass_of_width(numbers, size, pass, 8);
}

/* The lags can be undone in either order. Only two far ones need a pass each. */
static void accumulate(uint8_t *numbers, size_t size, const struct hfr_prediction *prediction)
{
    struct pass pass = {.from_digits = true, .order = places_16};
    for (size_t i = 0; i < 2; i++) {
        const size_t lag = prediction->lags[i];
        if (lag <= 16) {
            pass.near[pass.near[0] != 0] = lag;
            continue;
        }
        if (pass.far != 0) {
            undo(numbers, size, &pass, prediction->width);
            pass.from_digits = false;
        }
        pass.far = lag;
    }
    pass.order = order_of(prediction);
    undo(numbers, size, &pass, prediction->width);
}
