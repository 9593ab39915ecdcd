/* How a command's numbers become byte symbols for the Huffman kernel. See "Matches" in
 * docs/format.md. */
#ifndef HFR_MATCH_SYMBOLS_H
#define HFR_MATCH_SYMBOLS_H

#include "match/commands.h"

enum {
    /* A token holds both lengths. A field at its highest value is an escape: the length is then
     * in a substream of its own. */
    HFR_TOKEN_LITERAL_BITS = 3,
    HFR_LITERAL_ESCAPE = (1 << HFR_TOKEN_LITERAL_BITS) - 1,
    HFR_MATCH_ESCAPE = HFR_MATCH_MIN + (255 >> HFR_TOKEN_LITERAL_BITS),

    /* An offset symbol below HFR_RECENT_OFFSETS repeats an earlier offset. For the others, write
     * offset + HFR_OFFSET_BIAS in binary as  1 ppp...p lll.  The symbol holds the number of p bits,
     * and the three l bits, which are far from random in tables of aligned records. The p bits are
     * stored plain. */
    HFR_OFFSET_LOW_BITS = 3,
    HFR_OFFSET_LOW_MASK = (1 << HFR_OFFSET_LOW_BITS) - 1,
    HFR_OFFSET_BIAS = HFR_OFFSET_LOW_MASK,
    /* One more plain bit than any valid offset has. Higher symbols are read as having this many,
     * and so fail like any other offset that reaches too far. */
    HFR_OFFSET_WIDTH_MAX = HFR_POSITION_BITS - HFR_OFFSET_LOW_BITS + 1,
};

/* The number of plain bits that follow an offset symbol. */
static inline uint8_t hfr_offset_width(uint8_t symbol)
{
    const uint8_t above = symbol > HFR_RECENT_OFFSETS ? (uint8_t)(symbol - HFR_RECENT_OFFSETS) : 0;
    const uint8_t width = above >> HFR_OFFSET_LOW_BITS;
    return width < HFR_OFFSET_WIDTH_MAX ? width : HFR_OFFSET_WIDTH_MAX;
}

#endif
