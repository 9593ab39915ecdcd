/* The predefined codes of docs/format.md. These lengths are part of the format, and cannot
 * change. */
#include "block/predefined.h"

#include "match/symbols.h"
#include "table/table.h"

#include <pthread.h>
#include <string.h>

enum { VARIANTS = 3, LITERAL_FIELDS = HFR_LITERAL_ESCAPE + 1, MATCH_FIELDS = 256 / LITERAL_FIELDS };

/* A token's length is the sum of one for each of its fields. The variants suit a file in phrases, a
 * tar in phrases, and plain literals. All lengths here were fitted to short files of source code,
 * JSON and documentation. */
static const uint8_t literal_field_lengths[VARIANTS][LITERAL_FIELDS] = {
    {2, 2, 4, 4, 4, 5, 5, 2},
    {2, 2, 3, 4, 4, 4, 4, 3},
    {1, 3, 4, 4, 4, 5, 5, 3},
};
/* clang-format off */
static const uint8_t match_field_lengths[VARIANTS][MATCH_FIELDS] = {
    {6, 5, 4, 4, 4, 4, 4, 4, 4, 4, 5, 5, 5, 5, 5, 5, 5, 6, 6, 6, 6, 6, 6, 6, 6, 7, 7, 7, 7, 7, 7, 4},
    {6, 5, 4, 4, 4, 4, 4, 4, 4, 5, 5, 5, 5, 5, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 7, 7, 7, 7, 6, 3},
    {8, 4, 2, 3, 4, 4, 4, 4, 5, 5, 5, 5, 6, 6, 6, 6, 7, 7, 7, 7, 7, 7, 7, 7, 8, 8, 8, 8, 8, 8, 8, 5},
};
/* clang-format on */

/* Neighbouring symbols with one code length. */
struct stretch {
    uint8_t count;
    uint8_t length;
};

static const struct stretch literal_length_stretches[] = {
    {HFR_LITERAL_ESCAPE, 0}, {4, 3}, {8, 5}, {16, 7}, {32, 9}, {64, 11}, {4, 12}, {120, 13}, {1, 6},
};
static const struct stretch match_length_stretches[] = {
    {HFR_MATCH_ESCAPE, 0}, {8, 5}, {16, 6}, {32, 7}, {48, 9}, {11, 11}, {106, 12}, {1, 3},
};

/* For matches that are near, at a middle distance, and far. */
static const uint8_t recent_offset_lengths[VARIANTS][HFR_RECENT_OFFSETS] = {
    {2, 6, 7, 7},
    {3, 6, 7, 7},
    {3, 6, 7, 7},
};
/* The eight symbols of each width have 3 bits more than this. */
static const uint8_t offset_width_lengths[VARIANTS][HFR_OFFSET_WIDTH_MAX] = {
    {6, 4, 3, 3, 3, 3, 4, 4, 9, 9, 9, 9, 10, 10, 10, 10, 10, 10, 10, 10},
    {6, 5, 4, 3, 3, 3, 4, 3, 4, 4, 5, 7, 10, 10, 10, 10, 10, 10, 10, 10},
    {7, 6, 5, 5, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 5, 6, 6, 8, 8},
};

static pthread_once_t once = PTHREAD_ONCE_INIT;
static struct hfr_shape token_shapes[VARIANTS];
static struct hfr_shape literal_length_shape;
static struct hfr_shape match_length_shape;
static struct hfr_shape offset_shapes[VARIANTS];

static void build_from_stretches(struct hfr_shape *shape, const struct stretch *stretch)
{
    uint8_t lengths[256];
    for (size_t symbol = 0; symbol < 256; symbol += stretch++->count)
        memset(lengths + symbol, stretch->length, stretch->count);
    hfr_shape_build_static(shape, lengths);
}

static void build_variant(size_t variant)
{
    uint8_t lengths[256];
    for (size_t token = 0; token < 256; token++)
        lengths[token] = (uint8_t)(literal_field_lengths[variant][token % LITERAL_FIELDS] +
                                   match_field_lengths[variant][token / LITERAL_FIELDS]);
    hfr_shape_build_static(&token_shapes[variant], lengths);

    memset(lengths, 0, sizeof lengths);
    memcpy(lengths, recent_offset_lengths[variant], HFR_RECENT_OFFSETS);
    for (size_t width = 0; width < HFR_OFFSET_WIDTH_MAX; width++)
        memset(lengths + HFR_RECENT_OFFSETS + (width << HFR_OFFSET_LOW_BITS),
               offset_width_lengths[variant][width] + HFR_OFFSET_LOW_BITS,
               1 << HFR_OFFSET_LOW_BITS);
    hfr_shape_build_static(&offset_shapes[variant], lengths);
}

static void build_all(void)
{
    build_from_stretches(&literal_length_shape, literal_length_stretches);
    build_from_stretches(&match_length_shape, match_length_stretches);
    for (size_t variant = 0; variant < VARIANTS; variant++)
        build_variant(variant);
}

struct hfr_static_codes hfr_static_codes(enum hfr_field field, const hufar_table *table)
{
    pthread_once(&once, build_all);
    switch (field) {
    case HFR_FIELD_LITERALS:
        break;
    case HFR_FIELD_TOKENS:
        return (struct hfr_static_codes){token_shapes, VARIANTS, true};
    case HFR_FIELD_LITERAL_LENGTHS:
        return (struct hfr_static_codes){&literal_length_shape, 1, true};
    case HFR_FIELD_MATCH_LENGTHS:
        return (struct hfr_static_codes){&match_length_shape, 1, true};
    case HFR_FIELD_OFFSETS:
        return (struct hfr_static_codes){offset_shapes, VARIANTS, true};
    }
    return (struct hfr_static_codes){table ? hfr_table_byte_shape(table) : NULL, table ? 1 : 0,
                                     false};
}
