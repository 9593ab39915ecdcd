/* Cuts data into phrases. */
#ifndef HFR_TABLE_PARSE_H
#define HFR_TABLE_PARSE_H

#include "table/matcher.h"

enum { HFR_PARSE_SIZE_MAX = 32768 };

struct hfr_parse_scratch {
    uint32_t words[HFR_PARSE_SIZE_MAX + 1];
    uint8_t sizes[HFR_PARSE_SIZE_MAX];
};

/* Both take at most HFR_PARSE_SIZE_MAX bytes, need room for as many tokens, and return the number
 * of tokens. */

/* Takes the longest phrase each time. */
size_t hfr_parse_greedy(uint16_t *tokens, const uint8_t *src, size_t size,
                        const struct hfr_matcher *matcher, struct hfr_parse_scratch *scratch);

/* Takes the phrases whose code lengths have the least sum. */
size_t hfr_parse_cheapest(uint16_t *tokens, const uint8_t *src, size_t size,
                          const struct hfr_matcher *matcher, const uint8_t *code_lengths,
                          struct hfr_parse_scratch *scratch);

#endif
