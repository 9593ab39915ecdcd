/* Builds the double-array trie of matcher.h. Each node needs a base such that cell base ^ label
 * is free for every child's label. XOR with a byte stays within an aligned page of 256 cells, so
 * bases are found page by page, first fit, using bitmaps of the free cells and bases. */
#include "table/matcher.h"

#include "base/util.h"

#include <stdlib.h>
#include <string.h>

enum {
    PAGE_CELLS = 256,
    PAGE_WORDS = PAGE_CELLS / 64,
    PAGE_COUNT_MAX = (1 << (32 - HFR_CELL_BASE_SHIFT)) / PAGE_CELLS,
    PAGES_SEARCHED = 4, /* for a node with several children; this bounds the time */
    NO_BASE = 0,
};

struct page {
    uint64_t free_cells[PAGE_WORDS];
    uint64_t free_bases[PAGE_WORDS];
};

struct builder {
    struct hfr_matcher *matcher;
    const struct hfr_phrase *phrases;
    size_t depth_limit;
    size_t page_count;
    size_t chain_page; /* where to start looking for a node with one child */
    size_t leaf_count;
    struct page pages[PAGE_COUNT_MAX];
    struct {
        uint32_t cell_index;
        uint16_t phrase;
    } leaves[HFR_PHRASE_COUNT_MAX];
};

static bool has_bit(const uint64_t *set, size_t bit)
{
    return set[bit / 64] >> (bit % 64) & 1;
}

static void clear_bit(uint64_t *set, size_t bit)
{
    set[bit / 64] &= ~((uint64_t)1 << (bit % 64));
}

/* An empty cell is labelled as a child of the page's first base, which no node is given. */
static bool add_page(struct builder *builder)
{
    if (builder->page_count == PAGE_COUNT_MAX)
        return false;
    uint32_t *cells = builder->matcher->cells + builder->page_count * PAGE_CELLS;
    for (uint32_t i = 0; i < PAGE_CELLS; i++)
        cells[i] = i;
    struct page *page = &builder->pages[builder->page_count++];
    memset(page, 0xff, sizeof *page);
    clear_bit(page->free_bases, 0);
    return true;
}

/* One word of the set { member ^ key }. Each bit of the key swaps neighbouring blocks of bits. */
static uint64_t xored_word(const uint64_t *set, size_t word, size_t key)
{
    uint64_t bits = set[word ^ key / 64];
#pragma GCC unroll 6
    for (unsigned level = 0; level < 6; level++) {
        const unsigned block = 1U << level;
        const uint64_t even_blocks = UINT64_MAX / (((uint64_t)1 << block) + 1);
        const size_t shift = key & block;
        bits = (bits & even_blocks) << shift | (bits & ~even_blocks) >> shift;
    }
    return bits;
}

/* Takes a base and a cell for each label, and returns the base's place in the page. */
static size_t claim_in_page(struct page *page, const uint8_t *labels, size_t count)
{
    for (size_t word = 0; word < PAGE_WORDS; word++) {
        uint64_t places = page->free_cells[word]; /* for the first label */
        if (places != 0)
            places &= xored_word(page->free_bases, word, labels[0]);
        for (size_t i = 1; i < count && places != 0; i++)
            places &= xored_word(page->free_cells, word, labels[0] ^ labels[i]);
        if (places == 0)
            continue;
        const size_t base = (64 * word + (size_t)__builtin_ctzll(places)) ^ labels[0];
        clear_bit(page->free_bases, base);
        for (size_t i = 0; i < count; i++)
            clear_bit(page->free_cells, base ^ labels[i]);
        return base;
    }
    return NO_BASE;
}

/* Nodes with several children go in the newest pages. Nodes with one fill the gaps they leave. */
static size_t claim_base(struct builder *builder, const uint8_t *labels, size_t count)
{
    size_t page = builder->chain_page;
    if (count > 1)
        page = builder->page_count - hfr_min(builder->page_count, PAGES_SEARCHED);
    for (; page < builder->page_count || add_page(builder); page++) {
        const size_t base = claim_in_page(&builder->pages[page], labels, count);
        if (base == NO_BASE)
            continue;
        if (count == 1)
            builder->chain_page = page;
        return page * PAGE_CELLS + base;
    }
    return NO_BASE;
}

/* Places the children of the node that phrases `first` to `end` share in their first `depth`
 * bytes, and all below them. Returns the node's base. */
static size_t place_children(struct builder *builder, size_t first, size_t end, size_t depth,
                             size_t longest_phrase)
{
    const struct hfr_phrase *phrases = builder->phrases;
    uint8_t labels[256];
    uint16_t starts[256 + 1];
    size_t count = 0;
    for (size_t i = first; i < end; i++) {
        if (count == 0 || phrases[i].bytes[depth] != labels[count - 1]) {
            labels[count] = phrases[i].bytes[depth];
            starts[count++] = (uint16_t)i;
        }
    }
    starts[count] = (uint16_t)end;

    const size_t base = count == 0 ? NO_BASE : claim_base(builder, labels, count);
    if (base == NO_BASE)
        return NO_BASE;
    builder->matcher->phrase_of_base[base] = (uint16_t)longest_phrase;

    for (size_t i = 0; i < count; i++) {
        const bool is_phrase = phrases[starts[i]].size == depth + 1;
        const size_t longest = is_phrase ? starts[i] : longest_phrase;
        const size_t below = starts[i] + (size_t)is_phrase;
        size_t child_base = NO_BASE;
        if (below == starts[i + 1] || depth + 1 == builder->depth_limit) {
            builder->leaves[builder->leaf_count].cell_index = (uint32_t)(base ^ labels[i]);
            builder->leaves[builder->leaf_count++].phrase = (uint16_t)longest;
        } else {
            child_base = place_children(builder, below, starts[i + 1], depth + 1, longest);
            if (child_base == NO_BASE)
                return NO_BASE;
        }
        const size_t excess = depth + 1 - phrases[longest].size;
        builder->matcher->cells[base ^ labels[i]] =
            (uint32_t)(child_base << HFR_CELL_BASE_SHIFT | excess << HFR_CELL_EXCESS_SHIFT |
                       labels[i]);
    }
    return base;
}

/* Any base suits a leaf, so leaves take those that are left over. */
static bool place_leaves(struct builder *builder)
{
    size_t base = 0;
    for (size_t i = 0; i < builder->leaf_count; i++) {
        do {
            if (++base == builder->page_count * PAGE_CELLS && !add_page(builder))
                return false;
        } while (!has_bit(builder->pages[base / PAGE_CELLS].free_bases, base % PAGE_CELLS));
        builder->matcher->cells[builder->leaves[i].cell_index] |=
            (uint32_t)(base << HFR_CELL_BASE_SHIFT);
        builder->matcher->phrase_of_base[base] = builder->leaves[i].phrase;
    }
    return true;
}

static bool place_all(struct builder *builder, size_t phrase_count)
{
    builder->page_count = 0;
    builder->chain_page = 0;
    builder->leaf_count = 0;
    /* Placed first, the root gets the lowest base there is: that of HFR_ROOT_CELL. */
    return place_children(builder, 0, phrase_count, 0, 0) != NO_BASE && place_leaves(builder);
}

static bool resize(struct hfr_matcher *matcher, size_t page_count)
{
    uint32_t *cells = realloc(matcher->cells, page_count * PAGE_CELLS * sizeof *cells);
    if (!cells)
        return false;
    matcher->cells = cells;
    uint16_t *phrases = realloc(matcher->phrase_of_base, page_count * PAGE_CELLS * sizeof *phrases);
    if (!phrases)
        return false;
    matcher->phrase_of_base = phrases;
    return true;
}

hufar_status hfr_matcher_build(struct hfr_matcher *matcher, const struct hfr_phrase_list *phrases)
{
    *matcher = (struct hfr_matcher){0};
    struct builder *builder = malloc(sizeof *builder);
    bool ok = builder && resize(matcher, PAGE_COUNT_MAX);
    if (ok) {
        builder->matcher = matcher;
        builder->phrases = phrases->items;
        /* A list too large for the cells loses its longest phrases; a depth of 1 always fits. */
        builder->depth_limit = HFR_PHRASE_SIZE_MAX;
        while (!place_all(builder, phrases->count))
            builder->depth_limit /= 2;
        ok = resize(matcher, builder->page_count);
    }
    free(builder);
    return ok ? HUFAR_OK : HUFAR_ERROR_MEMORY;
}

void hfr_matcher_release(struct hfr_matcher *matcher)
{
    free(matcher->cells);
    free(matcher->phrase_of_base);
    *matcher = (struct hfr_matcher){0};
}
