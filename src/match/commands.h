/* The result of an LZ77 parse. A command says: copy some literals, and then a match, which repeats
 * the bytes that lie `offset` back. Each field has an array of its own, so that it can be coded in
 * bulk. The parsers fill this structure, and the copy loop plays it back. */
#ifndef HFR_MATCH_COMMANDS_H
#define HFR_MATCH_COMMANDS_H

#include "base/util.h"

enum {
    /* What one section of a block can hold. */
    HFR_COMMANDS_MAX = 16384,
    HFR_LITERALS_MAX = 65535,

    HFR_POSITION_BITS = 22, /* of a place in a block */
    HFR_MATCH_MIN = 3,
    HFR_LONG_LENGTH = 255,  /* a length byte that stands for the next of `long_lengths` */
    HFR_RECENT_OFFSETS = 4, /* how many commands back a repeated offset may come from */

    HFR_COMMAND_SLACK = 192, /* vector loops run past the last command */
    /* The copy loop checks its place in the literals only once in this many commands. */
    HFR_COPY_BATCH = 256,
    HFR_LITERAL_MOVE = 16, /* the bytes that it moves for a short run of literals */
    HFR_LITERAL_SLACK = (HFR_COPY_BATCH + 8) * HFR_LITERAL_MOVE,
};

struct hfr_commands {
    size_t count;
    size_t literal_count; /* those that no command takes come after the last match */
    size_t long_count;
    uint8_t literal_lengths[HFR_COMMANDS_MAX + HFR_COMMAND_SLACK];
    uint8_t match_lengths[HFR_COMMANDS_MAX + HFR_COMMAND_SLACK];
    /* Command i has offsets[HFR_RECENT_OFFSETS + i]. The places before the first hold 1. */
    uint32_t offsets[HFR_RECENT_OFFSETS + HFR_COMMANDS_MAX + HFR_COMMAND_SLACK];
    uint8_t literals[HFR_LITERALS_MAX + HFR_LITERAL_SLACK];
    uint32_t long_lengths[2 * HFR_COMMANDS_MAX]; /* in order of use */
};

static inline void hfr_commands_clear(struct hfr_commands *commands)
{
    commands->count = commands->literal_count = commands->long_count = 0;
    for (size_t i = 0; i < HFR_RECENT_OFFSETS; i++)
        commands->offsets[i] = 1;
}

/* The byte that stands for a length. A long one joins the list. */
static inline uint8_t hfr_length_byte(struct hfr_commands *commands, size_t length)
{
    if (length < HFR_LONG_LENGTH)
        return (uint8_t)length;
    commands->long_lengths[commands->long_count++] = (uint32_t)length;
    return HFR_LONG_LENGTH;
}

/* Its inverse. Moves on through the list. */
static inline size_t hfr_full_length(size_t byte, const uint32_t **long_length)
{
    return byte == HFR_LONG_LENGTH ? *(*long_length)++ : byte;
}

static const char hfr_too_few_literals[] = "the commands take more literals than there are";
static const char hfr_past_block_end[] = "a length goes past the end of the block";

/* The part of a block that is still to be written. Matches may reach back to `start`. */
struct hfr_window {
    const uint8_t *start;
    uint8_t *next;
    const uint8_t *end;
};

#endif
