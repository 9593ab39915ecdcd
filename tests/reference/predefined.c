/* "Predefined codes". */
#include "reference/reference.h"

#include <string.h>

static void set_token_lengths(uint8_t lengths[SYMBOLS], unsigned choice)
{
    static const uint8_t by_literal_length[3][8] = {
        {2, 2, 4, 4, 4, 5, 5, 2},
        {2, 2, 3, 4, 4, 4, 4, 3},
        {1, 3, 4, 4, 4, 5, 5, 3},
    };
    static const uint8_t by_match_length[3][32] = {
        {6, 5, 4, 4, 4, 4, 4, 4, 4, 4, 5, 5, 5, 5, 5, 5,
         5, 6, 6, 6, 6, 6, 6, 6, 6, 7, 7, 7, 7, 7, 7, 4},
        {6, 5, 4, 4, 4, 4, 4, 4, 4, 5, 5, 5, 5, 5, 6, 6,
         6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 7, 7, 7, 7, 6, 3},
        {8, 4, 2, 3, 4, 4, 4, 4, 5, 5, 5, 5, 6, 6, 6, 6,
         7, 7, 7, 7, 7, 7, 7, 7, 8, 8, 8, 8, 8, 8, 8, 5},
    };
    for (unsigned t = 0; t < SYMBOLS; t++)
        lengths[t] =
            (uint8_t)(by_literal_length[choice - 1][t % 8] + by_match_length[choice - 1][t / 8]);
}

static void set_escape_lengths(uint8_t lengths[SYMBOLS], enum field field)
{
    static const struct {
        enum field field;
        uint8_t first, last, length;
    } ranges[] = {
        {LITERAL_ESCAPES, 7, 10, 3},     {LITERAL_ESCAPES, 11, 18, 5},
        {LITERAL_ESCAPES, 19, 34, 7},    {LITERAL_ESCAPES, 35, 66, 9},
        {LITERAL_ESCAPES, 67, 130, 11},  {LITERAL_ESCAPES, 131, 134, 12},
        {LITERAL_ESCAPES, 135, 254, 13}, {LITERAL_ESCAPES, 255, 255, 6},
        {MATCH_ESCAPES, 34, 41, 5},      {MATCH_ESCAPES, 42, 57, 6},
        {MATCH_ESCAPES, 58, 89, 7},      {MATCH_ESCAPES, 90, 137, 9},
        {MATCH_ESCAPES, 138, 148, 11},   {MATCH_ESCAPES, 149, 254, 12},
        {MATCH_ESCAPES, 255, 255, 3},
    };
    for (size_t i = 0; i < sizeof ranges / sizeof ranges[0]; i++)
        if (ranges[i].field == field)
            for (unsigned byte = ranges[i].first; byte <= ranges[i].last; byte++)
                lengths[byte] = ranges[i].length;
}

static void set_offset_lengths(uint8_t lengths[SYMBOLS], unsigned choice)
{
    static const uint8_t repeats[3][REPEATED_OFFSETS] = {{2, 6, 7, 7}, {3, 6, 7, 7}, {3, 6, 7, 7}};
    static const uint8_t by_plain_bits[3][20] = {
        {9, 7, 6, 6, 6, 6, 7, 7, 12, 12, 12, 12, 13, 13, 13, 13, 13, 13, 13, 13},
        {9, 8, 7, 6, 6, 6, 7, 6, 7, 7, 8, 10, 13, 13, 13, 13, 13, 13, 13, 13},
        {10, 9, 8, 8, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 8, 9, 9, 11, 11},
    };
    memcpy(lengths, repeats[choice - 1], REPEATED_OFFSETS);
    for (unsigned s = REPEATED_OFFSETS; s < OFFSET_SYMBOLS; s++)
        lengths[s] = by_plain_bits[choice - 1][(s - REPEATED_OFFSETS) / 8];
}

const struct code *predefined_code(enum field field, unsigned choice)
{
    static struct code codes[FIELDS][3];
    struct code *code = &codes[field][choice - 1];
    if (code->node_count > 0)
        return code;

    if (field == TOKENS)
        set_token_lengths(code->lengths, choice);
    else if (field == OFFSETS)
        set_offset_lengths(code->lengths, choice);
    else
        set_escape_lengths(code->lengths, field);
    check_complete(code);
    build_tree(code);
    return code;
}
