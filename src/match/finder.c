/* Sizes and clears the match finder's hash tables for a block. The parsers that use them are in
 * greedy_template.h and lazy_template.h. */
#include "match/finder.h"

#include <string.h>

enum { TABLE_BITS_MIN = 8 };

/* A short block needs no large table, and should not pay for clearing one. */
static unsigned bits_for(size_t size, unsigned wanted)
{
    return (unsigned)hfr_min(wanted, hfr_max(hfr_floor_log2(size), TABLE_BITS_MIN));
}

static size_t tables_size(const struct hfr_search *search)
{
    const size_t short_count = (size_t)1 << search->short_bits;
    const size_t long_count = (size_t)1 << search->long_bits;
    return (short_count + long_count) * sizeof(uint32_t) + short_count / HFR_ROW_SIZE;
}

size_t hfr_finder_memory(int level)
{
    return tables_size(&hfr_searches[level]) + HFR_CACHE_LINE;
}

void hfr_finder_start(struct hfr_finder *finder, void *memory, const uint8_t *data, size_t size,
                      int level)
{
    struct hfr_search search = hfr_searches[level];
    search.short_bits = bits_for(size, search.short_bits);
    search.long_bits = bits_for(size, search.long_bits);

    /* Aligned, so that a row fills one cache line. */
    finder->short_table = memset(hfr_line_start(memory), 0, tables_size(&search));
    finder->long_table = finder->short_table + ((size_t)1 << search.short_bits);
    finder->row_heads = (uint8_t *)(finder->long_table + ((size_t)1 << search.long_bits));

    finder->search = search;
    finder->data = data;
    finder->size = size;
    finder->anchor = 0;
    finder->position = finder->hashed = 1; /* position 0 is what an empty entry names */
    finder->recent[0] = finder->recent[1] = 1;
}
