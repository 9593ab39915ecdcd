/* A valid header after a gap need not be the archive's own. It may belong to a nested tar: one that
 * is stored as a member, whose own header was lost in the gap. Only later bytes tell the two apart.
 * Each header gives the position of the next, so headers form chains, and a nested tar's chain
 * breaks or ends while more of the archive follows. This pass follows all possible chains at once,
 * and accepts the one that starts first and holds.
 *
 * A gap's size comes from the block header after it, and can be wrong: damage across the boundary
 * of two joined streams looks like a smaller gap within one stream. The tar then shows it, as its
 * next header is not where it should be, and the pass is repeated without trusting that size. */
#include "cli/huftar/salvage/find_headers.h"

#include <stdlib.h>
#include <string.h>

#include "cli/common/message.h"
#include "cli/huftar/salvage/header_chain.h"

enum {
    CHAINS_MAX = 16,                     /* the depth to which nested tars are told apart */
    LEAD_MAX = 16 * HFR_TAR_RECORD_SIZE, /* room for a path of PATH_MAX and other pax attributes */
    TAPE_BLOCK_SIZE = 64 * HFR_TAR_RECORD_SIZE /* the larger block sizes in use are multiples */
};

struct search {
    struct found_headers *found;
    struct damaged_stream *stream;
    const struct command *command;
    struct header_chain chains[CHAINS_MAX]; /* oldest first */
    size_t count;
    bool aligned; /* false after a gap of unknown size, until a header shows where records begin */
    uint64_t origin;     /* where some record begins */
    uint64_t gap_end;    /* of the last gap */
    char lead[LEAD_MAX]; /* the records since that gap, for lost_name_assess() */
    uint64_t lead_size;  /* above LEAD_MAX, the gap is too far back to matter */
    uint64_t untested;   /* the first gap whose size no header has confirmed, or NO_POSITION */
    uint64_t suspect;    /* the first whose size seems wrong, or NO_POSITION */
    bool done;
    bool failed;
};

/* Whether a chain is certainly the archive's own. A nested tar would be followed by more members,
 * or at least by a second end marker. */
static bool is_proven(const struct search *search, const struct header_chain *chain)
{
    return chain->start == 0 ||
           (chain->state == CHAIN_ENDED && search->gap_end <= chain->next &&
            search->stream->position - chain->next < 2 * HFR_TAR_END_MARKER_SIZE);
}

static void add_restart(struct search *search, const struct header_chain *chain)
{
    struct found_headers *found = search->found;
    if (found->count == found->capacity) {
        const size_t capacity = 2 * found->capacity + 1;
        struct restart *restarts = reallocarray(found->restarts, capacity, sizeof *restarts);
        if (!restarts) {
            search->failed = !cli_memory_error();
            return;
        }
        found->restarts = restarts;
        found->capacity = capacity;
    }
    const bool may_be_nested = !is_proven(search, chain);
    found->restarts[found->count++] =
        (struct restart){chain->start, chain->lost_name, may_be_nested};
    found->may_have_nested |= may_be_nested;
    found->has_long_names |= chain->has_long_names;
}

static void drop_chain(struct search *search, size_t index)
{
    search->count--;
    memmove(&search->chains[index], &search->chains[index + 1],
            (search->count - index) * sizeof search->chains[0]);
}

/* Makes the oldest chain a restart, and drops those that began inside its members, up to `end`. */
static void accept_oldest(struct search *search, uint64_t end)
{
    add_restart(search, &search->chains[0]);
    do
        drop_chain(search, 0);
    while (search->count > 0 && search->chains[0].start < end);
}

/* A chain that held until a gap cut it cannot be tested further, and is accepted. */
static void accept_cut_chains(struct search *search)
{
    while (search->count > 0 && search->chains[0].state == CHAIN_CUT)
        accept_oldest(search, search->chains[0].next);
}

/* Records that the size of the untested gap is confirmed, or seems wrong. */
static void settle_gap(struct search *search, bool is_suspect)
{
    if (is_suspect && search->suspect == NO_POSITION)
        search->suspect = search->untested;
    search->untested = NO_POSITION;
}

static void begin_chain(struct search *search, const struct hfr_tar_record *header, uint64_t offset)
{
    const enum lost_name lost_name =
        search->lead_size > LEAD_MAX
            ? LOST_NAME_NO
            : lost_name_assess(header, search->lead, (size_t)search->lead_size);
    if (search->count == 0)
        settle_gap(search, false);
    struct header_chain *chain = &search->chains[search->count++];
    header_chain_begin(chain, offset, lost_name);
    header_chain_feed(chain, header, offset, false);
}

/* A nested tar ends before the archive's next header. So if a younger chain leads to that header,
 * it is the archive's own, and the oldest chain reached it by chance across a wrongly sized gap. */
static bool younger_chain_leads_to(const struct search *search, uint64_t offset)
{
    for (size_t i = 1; i < search->count; i++)
        if (search->chains[i].state == CHAIN_OPEN && search->chains[i].next == offset)
            return true;
    return false;
}

/* Returns whether some chain took the record for its next header. */
static bool feed_chains(struct search *search, const struct hfr_tar_record *record, uint64_t offset)
{
    for (size_t i = 0; i < search->count;) {
        struct header_chain *chain = &search->chains[i];
        const enum chain_step step =
            header_chain_feed(chain, record, offset, search->command->ignore_zeros);
        if (i == 0 && step != CHAIN_WAITS)
            settle_gap(search, step == CHAIN_BREAKS || younger_chain_leads_to(search, offset));
        if (step == CHAIN_FOLLOWS) {
            search->count = i + 1; /* the younger ones lay inside its last member */
            return true;
        }
        /* The chain from the very start is the archive's own, whatever comes after. */
        if (chain->start == 0) {
            search->found->has_long_names |= chain->has_long_names;
            /* Zeros at the start are left to the ordinary reader: ISO 9660 begins so too. */
            search->found->is_tar = chain->next > 0 || chain->state == CHAIN_CUT;
            search->done = !search->found->is_tar ||
                           (chain->state == CHAIN_ENDED && search->untested == NO_POSITION);
        }
        if (step == CHAIN_BREAKS)
            drop_chain(search, i);
        else
            i++;
    }
    return false;
}

static void take_record(struct search *search, const struct hfr_tar_record *record)
{
    const uint64_t offset = search->stream->position - HFR_TAR_RECORD_SIZE;
    if (!feed_chains(search, record, offset) && search->count < CHAINS_MAX &&
        hfr_tar_record_is_header(record))
        begin_chain(search, record, offset);
    accept_cut_chains(search);

    if (search->lead_size < LEAD_MAX)
        memcpy(search->lead + search->lead_size, record, sizeof *record);
    search->lead_size += sizeof *record;
}

/* After a gap of unknown size, records may begin at any offset. Moves to each 'u' that could begin
 * the magic "ustar", until `record` holds a header. Returns false at a gap or the end. */
static bool find_alignment(struct search *search, struct hfr_tar_record *record)
{
    char *bytes = (char *)record;
    const size_t after_magic = offsetof(struct hfr_tar_record, magic) + 1;
    while (!hfr_tar_record_is_header(record)) {
        const char *hint = memchr(bytes + after_magic, 'u', sizeof *record - after_magic);
        const size_t step = (size_t)((hint ? hint : bytes + sizeof *record) - record->magic);
        memmove(bytes, bytes + step, sizeof *record - step);
        if (!damaged_stream_read(search->stream, bytes + sizeof *record - step, step))
            return false;
    }
    search->aligned = true;
    search->origin = search->stream->position;
    return true;
}

/* Returns false at a gap or the end. */
static bool read_record(struct search *search, struct hfr_tar_record *record)
{
    struct damaged_stream *stream = search->stream;
    if (!search->aligned)
        return damaged_stream_read(stream, record, sizeof *record) &&
               find_alignment(search, record);
    const uint64_t distance = stream->position - search->origin;
    return damaged_stream_read(stream, NULL, hfr_tar_padded(distance) - distance) &&
           damaged_stream_read(stream, record, sizeof *record);
}

/* Returns false at the end. */
static bool cross_gap(struct search *search)
{
    const uint64_t start = search->stream->position;
    const uint64_t gap = damaged_stream_cross_gap(search->stream);
    /* No later header can confirm an earlier gap's size. That size seems wrong if no header has
     * been found since, or if a member would reach past the end. */
    if (gap == 0 || gap == HUFAR_SIZE_UNKNOWN)
        settle_gap(search, search->count == 0 || (gap == 0 && search->chains[0].next > start));
    else if (search->untested == NO_POSITION)
        search->untested = start;
    if (gap == 0)
        return false;
    search->aligned &= gap != HUFAR_SIZE_UNKNOWN;
    search->gap_end = search->stream->position;
    search->lead_size = 0;
    for (size_t i = 0; i < search->count; i++)
        header_chain_feed_gap(&search->chains[i], search->gap_end, gap != HUFAR_SIZE_UNKNOWN);
    accept_cut_chains(search);
    return true;
}

static bool fills_block(uint64_t end, uint64_t zeros, uint64_t block_size)
{
    return block_size != 0 && end % block_size == 0 && zeros < HFR_TAR_END_MARKER_SIZE + block_size;
}

/* Whether the zeros after a chain can be the archive's own end marker and padding. A nested tar
 * that is the last member is followed by more: its own end, and then the archive's. */
static bool ends_archive(const struct search *search, const struct header_chain *chain)
{
    const uint64_t end = search->stream->position;
    if (chain->next > end)
        return false;
    const uint64_t zeros = end - chain->next;
    const bool is_measurable = search->gap_end <= chain->next && search->origin == 0;
    return zeros <= HFR_TAR_END_MARKER_SIZE || !is_measurable ||
           fills_block(end, zeros, HFR_TAR_USUAL_BLOCK_SIZE) ||
           fills_block(end, zeros, (uint64_t)search->command->block_size) ||
           end % TAPE_BLOCK_SIZE == 0;
}

static void accept_last(struct search *search)
{
    while (search->count > 0) {
        if (ends_archive(search, &search->chains[0]))
            accept_oldest(search, UINT64_MAX);
        else
            drop_chain(search, 0);
        accept_cut_chains(search);
    }
}

/* Sets *suspect to the first gap whose size seems wrong. */
static bool make_pass(struct found_headers *found, struct damaged_stream *stream,
                      const struct command *command, uint64_t distrust_sizes_from,
                      uint64_t *suspect)
{
    *found = (struct found_headers){.is_tar = true, .distrust_sizes_from = distrust_sizes_from};
    if (!damaged_stream_start(stream, true, distrust_sizes_from))
        return false;
    struct search search = {.found = found,
                            .stream = stream,
                            .command = command,
                            .count = 1,
                            .aligned = true,
                            .lead_size = LEAD_MAX + 1,
                            .untested = NO_POSITION,
                            .suspect = NO_POSITION};
    header_chain_begin(&search.chains[0], 0, LOST_NAME_NO);

    while (!search.done && !search.failed) {
        struct hfr_tar_record record;
        if (read_record(&search, &record))
            take_record(&search, &record);
        else if (!cross_gap(&search))
            break;
    }
    if (!stream->damaged && stream->position < HFR_TAR_RECORD_SIZE)
        found->is_tar = false;
    if (!search.done)
        accept_last(&search);
    *suspect = search.suspect;
    return !search.failed && !stream->failed;
}

bool find_headers(struct found_headers *found, struct damaged_stream *stream,
                  const struct command *command)
{
    uint64_t suspect;
    if (!make_pass(found, stream, command, NO_POSITION, &suspect))
        return false;
    if (suspect == NO_POSITION)
        return true;

    /* The sizes stand unless doubting them brings members to light. */
    struct found_headers second;
    const bool ok = make_pass(&second, stream, command, suspect, &suspect);
    if (ok && second.count > 0 &&
        second.restarts[second.count - 1].position > second.distrust_sizes_from) {
        free(found->restarts);
        *found = second;
    } else {
        free(second.restarts);
    }
    return ok;
}
