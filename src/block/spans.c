/* Decides which parts of a chunk to search for matches. The search takes many times as long as
 * Huffman coding, so the probe (match/probe.h) first samples each zone for repeats, called hits.
 *
 * From its hits, each zone gets an advantage: the bytes that matches are expected to save there,
 * less a charge for their time. Arrays of numbers need care, as planes or differences often beat
 * matches on them despite many hits.
 *
 * A run of zones with no advantage becomes a span without repeats, unless cutting it out would
 * cost more: matches cannot cross a block boundary, so none could join the zones on either side. */
#include "block/spans.h"

#include "block/effort.h"
#include "block/workspace.h"

enum {
    SAMPLE_STEP = 64, /* a zone's bytes are counted one in this many */
    MATCH_BITS = 5,   /* a match's cost in bits, besides its offset */
    /* In an array of numbers, a hit this long is a real copy and not chance. */
    COPY_LENGTH_MIN = 128,
    /* The bits that a zone's hits must save: more than chance gives on a small alphabet, as in
     * DNA. */
    ZONE_GAIN_BITS = 48,
    FAR_LENGTH_MIN = 2048, /* a repeat this long keeps both its places in one block */
    TIME_COST = 1024,      /* the bytes a zone must save to be worth the search */
    /* What matches lose when a block is cut in two, for each zone that gains on the shorter side.
     */
    CUT_COST_PER_ZONE = 8192,
    CUT_COST_MAX = 64 * 1024,
    /* Savings, as divisors of the size. If planes or differences save 1/24, the data may be
     * numbers; at 1/8 they rival matches. At the fast levels, matches must save 1/32 of a chunk
     * that is all numbers. */
    PLANES_SAVING = 24,
    NUMBERS_SAVING = 8,
    CHUNK_SAVING = 32,
    TRIAL_SIZE = 4096, /* the bytes parsed in a trial */
    GROUP_ZONES = 4,   /* neighbouring zones that may share one sample or one trial */
    COMMAND_BITS = 18, /* a command's cost in a trial, whose offsets are short */
    /* A full block finds more matches than a trial: expect this many quarters of its size. */
    TRIAL_QUARTERS = 3,
    /* The estimate for differences charges a quarter of a bit, or 1/32 byte, for a zero, which
     * sparse substreams get for less. */
    ZERO_COST_DIVISOR = 32,
    /* Differences count only if they come to under this many eighths of the size without them. */
    DIFFERENCES_EIGHTHS = 7,
    /* Matches are assumed to save these fractions of a zone of numbers that has copies, and of any
     * other zone whose hits pass ZONE_GAIN_BITS. */
    COPIES_SAVING = 2,
    HITS_SAVING = 4,
    /* The least that a cut costs, even at a chunk's edge: the probe may have missed repeats. */
    CUT_COST_MIN = 3 * TIME_COST,
    /* Text has at most this fraction of unprintable bytes, and at least this many symbols. */
    UNPRINTABLE_DIVISOR = 32,
    TEXT_SYMBOLS_MIN = 24,
    /* A short text's size without matches is guessed low, at this many eighths of its estimate, so
     * that a close result gets a closer look in encode.c. */
    SHORT_TEXT_EIGHTHS = 7,
    /* Sampling steps for a chunk too short to probe: over half a zone, and up to that. */
    SHORT_SAMPLE_STEP = 16,
    TINY_SAMPLE_STEP = 4,
    /* A shorter chunk puts less in the probe's table, and so needs more lookups for the same hits:
     * twice as many below this size, and four times below half of it. */
    FULL_PROBE_SIZE = 1024 * 1024,
};

struct zone {
    const uint8_t *data;
    size_t size;
    bool has_hits;
    bool is_counted;
    size_t bytes_size;   /* estimated, under one Huffman code */
    size_t numbers_size; /* the least of that, planes and differences */
    int64_t advantage;
};

struct assessor {
    const struct hfr_block_settings *settings;
    struct hfr_workspace *workspace;
    struct zone zones[HFR_ZONES_MAX];
    size_t size; /* of the chunk */
    size_t count;
    size_t pieces;     /* for the probe to look at in each zone */
    size_t match_bits; /* what a match must save to count as a gain */
    size_t trial_zone; /* of the last trial, or SIZE_MAX */
    int64_t trial_advantage;
};

/* Whether planes or differences save more than 1/divisor of the zone's coded size. */
static bool saves(const struct zone *zone, size_t divisor)
{
    return zone->numbers_size < zone->bytes_size - zone->bytes_size / divisor;
}

/* Samples one byte in `step`, and estimates bytes_size and numbers_size. */
static void count_zone(struct zone *zone, size_t step, size_t chunk_size,
                       const struct hfr_block_settings *settings, struct hfr_workspace *workspace)
{
    struct hfr_survey *const survey = &workspace->planner.block;
    const struct hfr_cells all = {0, 1};
    struct hfr_histogram histogram;
    hfr_survey_take(survey, zone->data, zone->size, zone->size, step);
    hfr_survey_plane(&histogram, survey, all, 0, 1);
    zone->bytes_size = zone->numbers_size = histogram.cost;
    zone->is_counted = true;

    const unsigned stride = settings->stride;
    if (stride == HUFAR_STRIDE_OFF)
        return;
    /* Without planes, a promise of differences is mostly false. Only a short chunk can afford to
     * find out, by coding both ways. */
    if (hfr_find_stride(survey, all, &histogram, &zone->numbers_size) == 1 &&
        chunk_size > HFR_SLICE_SIZE)
        return;
    const struct hfr_array array = {zone->data, zone->size, stride};
    size_t expected = 0;
    if (hfr_find_period(array, zone->numbers_size * DIFFERENCES_EIGHTHS / 8, &expected) != 0)
        zone->numbers_size = hfr_min(zone->numbers_size, expected);
}

/* Returns a zone with its sizes estimated. That is done on demand, so data without repeats never
 * pays for it. One sample serves a group of neighbours, unless it shows signs of numbers. */
static struct zone *counted_zone(struct assessor *assessor, size_t index)
{
    struct zone *const first = &assessor->zones[index - index % GROUP_ZONES];
    const size_t count = hfr_min(GROUP_ZONES, assessor->count - (size_t)(first - assessor->zones));
    if (first->is_counted)
        return &assessor->zones[index];

    struct zone group = {.data = first->data,
                         .size = (count - 1) * HFR_ZONE_SIZE + first[count - 1].size};
    count_zone(&group, SAMPLE_STEP * 2, assessor->size, assessor->settings, assessor->workspace);
    for (struct zone *zone = first; zone < first + count; zone++) {
        if (saves(&group, PLANES_SAVING)) {
            count_zone(zone, SAMPLE_STEP, assessor->size, assessor->settings, assessor->workspace);
        } else {
            zone->bytes_size =
                hfr_divide_up(group.bytes_size * (zone->size / 1024), group.size / 1024);
            zone->numbers_size = zone->bytes_size;
            zone->is_counted = true;
        }
    }
    return &assessor->zones[index];
}

/* Numbers often have short repeats that are worth less than differences, so hits prove little
 * there. This finds what matches would save in the zone by a real parse of a piece of it. */
static int64_t advantage_by_trial(struct assessor *assessor, size_t index)
{
    if (assessor->trial_zone != SIZE_MAX && index - assessor->trial_zone < GROUP_ZONES)
        return assessor->trial_advantage;
    struct zone piece = {.data = assessor->zones[index].data + HFR_ZONE_SIZE / 2,
                         .size = TRIAL_SIZE};
    count_zone(&piece, 1, assessor->size, assessor->settings, assessor->workspace);

    struct hfr_commands *const commands = &assessor->workspace->section.commands;
    struct hfr_finder finder;
    hfr_finder_start(&finder, assessor->workspace->finder_memory, piece.data, piece.size,
                     HUFAR_LEVEL_FASTEST);
    hfr_commands_clear(commands);
    hfr_kernel()->parse(&finder, commands, piece.size - HFR_PARSE_MARGIN, HFR_COMMANDS_MAX);
    const size_t literals = commands->literal_count + piece.size - finder.anchor;
    const size_t parsed =
        commands->count * COMMAND_BITS / 8 + literals * piece.bytes_size / piece.size;

    const size_t expected = parsed * TRIAL_QUARTERS / 4 + piece.size / ZERO_COST_DIVISOR;
    assessor->trial_zone = index;
    assessor->trial_advantage =
        ((int64_t)piece.numbers_size - (int64_t)expected) * (HFR_ZONE_SIZE / TRIAL_SIZE);
    return assessor->trial_advantage;
}

/* Shares a long repeat's gain among all the zones from one copy to the other, as the match is
 * possible only if they stay in one block. */
static void credit_far_repeat(struct assessor *assessor, size_t index, size_t other, size_t gain)
{
    const size_t first = hfr_min(index, other);
    const size_t last = hfr_max(index, other);
    for (size_t i = first; i <= last; i++)
        assessor->zones[i].advantage += (int64_t)(gain / (last - first + 1));
}

static void assess_zone(struct assessor *assessor, size_t index)
{
    struct hfr_hit hits[HFR_PROBE_HITS_MAX];
    const size_t hit_count =
        hfr_probe_zone(&assessor->workspace->probe, index, assessor->pieces, hits);
    assessor->zones[index].advantage -= TIME_COST;
    if (hit_count == 0)
        return;

    struct zone *const zone = counted_zone(assessor, index);
    zone->has_hits = true;
    size_t gain_bits = 0;
    bool has_copies = false;
    for (const struct hfr_hit *hit = hits; hit < hits + hit_count; hit++) {
        const size_t bits = (size_t)((uint64_t)hit->length * 8 * zone->numbers_size / zone->size);
        if (hit->length >= FAR_LENGTH_MIN && hit->other_zone != index)
            credit_far_repeat(assessor, index, hit->other_zone, bits / 8);
        else
            gain_bits += bits > assessor->match_bits ? bits - assessor->match_bits : 0;
        has_copies |= hit->length >= COPY_LENGTH_MIN && !hit->is_run;
    }
    if (saves(zone, NUMBERS_SAVING))
        zone->advantage += advantage_by_trial(assessor, index) +
                           (int64_t)(has_copies ? zone->numbers_size / COPIES_SAVING : 0);
    else if (gain_bits >= ZONE_GAIN_BITS)
        zone->advantage += (int64_t)zone->bytes_size / HITS_SAVING + TIME_COST;
}

static bool has_numbers_with_hits(const struct assessor *assessor)
{
    for (size_t i = 0; i < assessor->count; i++)
        if (assessor->zones[i].has_hits && saves(&assessor->zones[i], NUMBERS_SAVING))
            return true;
    return false;
}

/* Whether matches gain only in zones of numbers, and little there. The search would then take
 * longer than coding all the rest of the chunk. */
static bool is_numbers_with_few_repeats(const struct assessor *assessor)
{
    int64_t total = 0;
    for (const struct zone *zone = assessor->zones; zone < assessor->zones + assessor->count;
         zone++) {
        if (zone->advantage > 0 && !saves(zone, PLANES_SAVING))
            return false;
        total += zone->advantage > 0 ? zone->advantage : 0;
    }
    return total < (int64_t)(assessor->count * HFR_ZONE_SIZE / CHUNK_SAVING);
}

static size_t count_gaining(const struct assessor *assessor, size_t first, size_t end)
{
    size_t count = 0;
    for (size_t i = first; i < end; i++)
        count += assessor->zones[i].advantage > 0;
    return count;
}

/* Whether zones `first` to `end`, which have no advantage, should be cut out of the matches. */
static bool is_worth_cutting(struct assessor *assessor, size_t first, size_t end)
{
    if (first == 0 && end == assessor->count)
        return true;
    const size_t shorter_side =
        hfr_min(count_gaining(assessor, 0, first), count_gaining(assessor, end, assessor->count));
    const int64_t cost =
        (int64_t)hfr_min(CUT_COST_MIN + shorter_side * CUT_COST_PER_ZONE, CUT_COST_MAX);
    int64_t loss = 0;
    for (size_t i = first; i < end && loss <= cost; i++) {
        /* A zone without hits has not been weighed against planes and differences yet. */
        const struct zone *const zone = counted_zone(assessor, i);
        loss -= zone->advantage;
        loss += zone->has_hits ? 0 : (int64_t)(zone->bytes_size - zone->numbers_size);
    }
    return loss > cost;
}

static void add_zones(struct hfr_spans *spans, struct assessor *assessor, size_t first, size_t end,
                      bool has_repeats)
{
    if (spans->count == 0 || spans->items[spans->count - 1].has_repeats != has_repeats)
        spans->items[spans->count++] = (struct hfr_span){.has_repeats = has_repeats};
    struct hfr_span *const span = &spans->items[spans->count - 1];
    for (size_t i = first; i < end; i++) {
        span->size += assessor->zones[i].size;
        span->plain_size += has_repeats ? counted_zone(assessor, i)->numbers_size : 0;
    }
}

static bool is_text(const struct hfr_histogram *histogram)
{
    size_t printable = histogram->counts['\t'] + histogram->counts['\n'];
    for (size_t byte = ' '; byte <= '~'; byte++)
        printable += histogram->counts[byte];
    return printable >= histogram->total - histogram->total / UNPRINTABLE_DIVISOR &&
           histogram->symbols >= TEXT_SYMBOLS_MIN;
}

/* The probe would find too little here to go by, so matches are always tried. */
static struct hfr_span judge_short_chunk(const uint8_t *data, size_t size,
                                         const struct hfr_block_settings *settings,
                                         struct hfr_workspace *workspace)
{
    struct hfr_span span = {.size = size, .has_repeats = true};
    if (size < HFR_ARRAY_SIZE_MIN) {
        /* Text has no planes to look for, and a survey would take as long as all its coding. */
        struct hfr_histogram histogram;
        hfr_histogram_count(&histogram, data, size);
        span.plain_size = histogram.cost * SHORT_TEXT_EIGHTHS / 8;
        if (is_text(&histogram))
            return span;
    }
    struct zone zone = {.data = data, .size = size};
    count_zone(&zone, size > HFR_ZONE_SIZE / 2 ? SHORT_SAMPLE_STEP : TINY_SAMPLE_STEP, size,
               settings, workspace);
    span.plain_size = zone.numbers_size;
    span.may_be_numbers = saves(&zone, NUMBERS_SAVING);
    return span;
}

void hfr_find_spans(struct hfr_spans *spans, const uint8_t *data, size_t size,
                    const struct hfr_block_settings *settings, struct hfr_workspace *workspace)
{
    spans->count = 1;
    spans->items[0] = (struct hfr_span){.size = size};
    if (settings->huffman_only)
        return;
    if (size < 2 * HFR_ZONE_SIZE) {
        spans->items[0] = judge_short_chunk(data, size, settings, workspace);
        return;
    }

    const size_t looks = size < FULL_PROBE_SIZE / 2 ? 4 : size < FULL_PROBE_SIZE ? 2 : 1;
    struct assessor assessor = {
        .settings = settings,
        .workspace = workspace,
        .size = size,
        .count = hfr_zone_count(size),
        .pieces = hfr_min(hfr_effort(settings->level)->probe_pieces * looks, HFR_PROBE_PIECES_MAX),
        .match_bits = hfr_floor_log2(size) + MATCH_BITS,
        .trial_zone = SIZE_MAX,
    };
    for (size_t i = 0; i < assessor.count; i++) {
        assessor.zones[i].data = data + i * HFR_ZONE_SIZE;
        assessor.zones[i].size = i + 1 < assessor.count ? HFR_ZONE_SIZE : size - i * HFR_ZONE_SIZE;
    }
    hfr_probe_start(&workspace->probe, data, size);
    for (size_t i = 0; i < assessor.count; i++)
        assess_zone(&assessor, i);

    if (size <= HFR_SLICE_SIZE && has_numbers_with_hits(&assessor)) {
        spans->items[0] =
            (struct hfr_span){.size = size, .has_repeats = true, .may_be_numbers = true};
        return;
    }

    spans->count = 0;
    if (settings->level <= HUFAR_LEVEL_DEFAULT && is_numbers_with_few_repeats(&assessor)) {
        add_zones(spans, &assessor, 0, assessor.count, false);
        return;
    }
    for (size_t first = 0, end = 0; first < assessor.count; first = end) {
        const bool gains = assessor.zones[first].advantage > 0;
        while (end < assessor.count && (assessor.zones[end].advantage > 0) == gains)
            end++;
        add_zones(spans, &assessor, first, end, gains || !is_worth_cutting(&assessor, first, end));
    }
}
