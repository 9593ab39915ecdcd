/* Working memory for one section of the match codings. */
#ifndef HFR_BLOCK_SECTION_H
#define HFR_BLOCK_SECTION_H

#include "block/payload.h"
#include "match/symbols.h"

struct hfr_section {
    struct hfr_commands commands;
    uint8_t symbols[HFR_COMMANDS_MAX + HFR_SLACK];
    /* For sorting out the lengths that escape from their tokens, and putting them back. */
    uint8_t bitmap[HFR_COMMANDS_MAX / 8 + HFR_SLACK];
    uint8_t sorted[HFR_COMMANDS_MAX + 3 * HFR_SLACK];
    uint8_t plain_bits[HFR_COMMANDS_MAX * HFR_OFFSET_WIDTH_MAX / 8 + HFR_SLACK];

    /* For literals that are phrases. The commands' literals are then the phrases' groups. */
    struct hfr_commands with_phrases;
    union {
        uint8_t indexes[2 * HFR_LITERALS_MAX];      /* the encoder's, as a bit string */
        uint16_t phrase_ends[HFR_LITERALS_MAX + 1]; /* the decoder's: the bytes before each */
    };
    size_t indexes_size;
    uint8_t
        rival[2 * HFR_LITERALS_MAX + HFR_SLACK]; /* the section with phrases, until it has won */
};

static const char hfr_too_many_literals[] = "a section has too many literals";

/* The length that a byte of HFR_LONG_LENGTH stands for. */
static inline size_t hfr_read_long_length(struct hfr_payload_reader *reader)
{
    return HFR_LONG_LENGTH + hfr_read_number(reader, HFR_BLOCK_SIZE_MAX, hfr_past_block_end);
}

#endif
