/* A header that follows a gap may belong to a tar stored in the member whose own header is lost.
 * Only what comes later tells: such a chain breaks off, or ends with more of the archive to come.
 * So every possible chain is followed at once, in a single pass, and the oldest that holds wins.
 *
 * Damage across the boundary of two joined streams can pass for a smaller gap in one stream, which
 * shifts all that follows. Only the tar tells that too: its next header is not where it belongs. */
#include "cli/huftar/survey.h"

#include <stdlib.h>
#include <string.h>

#include "cli/common/message.h"
#include "cli/huftar/chain.h"

enum {
    CHAINS_MAX = 16, /* how deep tars are told apart inside one another */
    LEAD_MAX = 16 * TAR_RECORD_SIZE,
    END_MARKER_SIZE = 2 * TAR_RECORD_SIZE,
    USUAL_BLOCK_SIZE = 20 * TAR_RECORD_SIZE,
    TAPE_BLOCK_SIZE = 64 * TAR_RECORD_SIZE
};

struct surveyor {
    struct survey *survey;
    struct remains *remains;
    const struct command *command;
    struct chain chains[CHAINS_MAX]; /* oldest first */
    size_t count;
    bool aligned; /* false after a gap of unknown size, until a header shows where records begin */
    uint64_t origin;     /* where some record begins */
    uint64_t gap_end;    /* of the last gap */
    char lead[LEAD_MAX]; /* the records since that gap... */
    uint64_t lead_size;  /* ...unless this is above LEAD_MAX */
    uint64_t untested;   /* the first gap whose size no header has borne out, or REMAINS_NOWHERE */
    uint64_t suspect;    /* the first whose size seems wrong, or REMAINS_NOWHERE */
    bool done;
    bool failed;
};

/* A stored tar would be followed by more members, or at least by a second end marker. */
static bool is_proven(const struct surveyor *surveyor, const struct chain *chain)
{
    return chain->start == 0 || (chain->state == CHAIN_ENDED && surveyor->gap_end <= chain->next &&
                                 surveyor->remains->position - chain->next < 2 * END_MARKER_SIZE);
}

static void add_restart(struct surveyor *surveyor, const struct chain *chain)
{
    struct survey *survey = surveyor->survey;
    if (survey->count == survey->capacity) {
        const size_t capacity = 2 * survey->capacity + 16;
        struct restart *restarts = reallocarray(survey->restarts, capacity, sizeof *restarts);
        if (!restarts) {
            surveyor->failed = !cli_memory_error();
            return;
        }
        survey->restarts = restarts;
        survey->capacity = capacity;
    }
    const bool is_guess = !is_proven(surveyor, chain);
    survey->restarts[survey->count++] = (struct restart){chain->start, chain->doubt, is_guess};
    survey->has_guesses |= is_guess;
    survey->has_long_names |= chain->has_long_names;
}

static void drop_chain(struct surveyor *surveyor, size_t index)
{
    surveyor->count--;
    memmove(&surveyor->chains[index], &surveyor->chains[index + 1],
            (surveyor->count - index) * sizeof surveyor->chains[0]);
}

/* The chains that began within the oldest one's members go with it. */
static void accept_oldest(struct surveyor *surveyor, uint64_t end)
{
    add_restart(surveyor, &surveyor->chains[0]);
    do
        drop_chain(surveyor, 0);
    while (surveyor->count > 0 && surveyor->chains[0].start < end);
}

/* Nothing more can be learnt about a stranded chain. */
static void accept_stranded(struct surveyor *surveyor)
{
    while (surveyor->count > 0 && surveyor->chains[0].state == CHAIN_STRANDED)
        accept_oldest(surveyor, surveyor->chains[0].next);
}

/* The size of the untested gap is now borne out, or in doubt. */
static void settle_gap(struct surveyor *surveyor, bool is_suspect)
{
    if (is_suspect && surveyor->suspect == REMAINS_NOWHERE)
        surveyor->suspect = surveyor->untested;
    surveyor->untested = REMAINS_NOWHERE;
}

static void begin_chain(struct surveyor *surveyor, const struct tar_record *header, uint64_t offset)
{
    const enum doubt doubt = surveyor->lead_size > LEAD_MAX
                                 ? DOUBT_NONE
                                 : doubt_about(header, surveyor->lead, (size_t)surveyor->lead_size);
    if (surveyor->count == 0)
        settle_gap(surveyor, false);
    struct chain *chain = &surveyor->chains[surveyor->count++];
    chain_begin(chain, offset, doubt);
    chain_show(chain, header, offset, false);
}

/* A stored tar ends before the next header. A chain that leads up to it is the archive's own, and
 * the oldest one has met that header by chance. */
static bool younger_chain_leads_to(const struct surveyor *surveyor, uint64_t offset)
{
    for (size_t i = 1; i < surveyor->count; i++)
        if (surveyor->chains[i].state == CHAIN_OPEN && surveyor->chains[i].next == offset)
            return true;
    return false;
}

/* Returns whether some chain took the record for its next header. */
static bool show_to_chains(struct surveyor *surveyor, const struct tar_record *record,
                           uint64_t offset)
{
    for (size_t i = 0; i < surveyor->count;) {
        struct chain *chain = &surveyor->chains[i];
        const enum chain_step step =
            chain_show(chain, record, offset, surveyor->command->ignore_zeros);
        if (i == 0 && step != CHAIN_WAITS)
            settle_gap(surveyor, step == CHAIN_BREAKS || younger_chain_leads_to(surveyor, offset));
        if (step == CHAIN_FOLLOWS) {
            surveyor->count = i + 1; /* the younger ones lay inside its last member */
            return true;
        }
        /* The chain from the very start is the archive's own, whatever comes after. */
        if (chain->start == 0) {
            surveyor->survey->has_long_names |= chain->has_long_names;
            surveyor->survey->is_tar = step != CHAIN_BREAKS || offset > 0;
            surveyor->done = !surveyor->survey->is_tar ||
                             (chain->state == CHAIN_ENDED && surveyor->untested == REMAINS_NOWHERE);
        }
        if (step == CHAIN_BREAKS)
            drop_chain(surveyor, i);
        else
            i++;
    }
    return false;
}

static void take_record(struct surveyor *surveyor, const struct tar_record *record)
{
    const uint64_t offset = surveyor->remains->position - TAR_RECORD_SIZE;
    if (!show_to_chains(surveyor, record, offset) && surveyor->count < CHAINS_MAX &&
        tar_record_is_header(record))
        begin_chain(surveyor, record, offset);
    accept_stranded(surveyor);

    if (surveyor->lead_size < LEAD_MAX)
        memcpy(surveyor->lead + surveyor->lead_size, record, sizeof *record);
    surveyor->lead_size += sizeof *record;
}

/* Slides along until `record` holds a header. Returns false at a gap or the end. */
static bool find_alignment(struct surveyor *surveyor, struct tar_record *record)
{
    char *bytes = (char *)record;
    const size_t after_magic = offsetof(struct tar_record, magic) + 1;
    while (!tar_record_is_header(record)) {
        const char *hint = memchr(bytes + after_magic, 'u', sizeof *record - after_magic);
        const size_t step = (size_t)((hint ? hint : bytes + sizeof *record) - record->magic);
        memmove(bytes, bytes + step, sizeof *record - step);
        if (!remains_read(surveyor->remains, bytes + sizeof *record - step, step))
            return false;
    }
    surveyor->aligned = true;
    surveyor->origin = surveyor->remains->position;
    return true;
}

/* Returns false at a gap or the end. */
static bool read_record(struct surveyor *surveyor, struct tar_record *record)
{
    struct remains *remains = surveyor->remains;
    if (!surveyor->aligned)
        return remains_read(remains, record, sizeof *record) && find_alignment(surveyor, record);
    const uint64_t distance = remains->position - surveyor->origin;
    return remains_read(remains, NULL, tar_padded(distance) - distance) &&
           remains_read(remains, record, sizeof *record);
}

/* Returns false at the end. */
static bool cross_gap(struct surveyor *surveyor)
{
    const uint64_t start = surveyor->remains->position;
    const uint64_t gap = remains_cross_gap(surveyor->remains);
    /* The chance to test a size ends here. It has failed if no header at all was found, or if a
     * member would go past the end. */
    if (gap == 0 || gap == HUFAR_SIZE_UNKNOWN)
        settle_gap(surveyor,
                   surveyor->count == 0 || (gap == 0 && surveyor->chains[0].next > start));
    else if (surveyor->untested == REMAINS_NOWHERE)
        surveyor->untested = start;
    if (gap == 0)
        return false;
    surveyor->aligned &= gap != HUFAR_SIZE_UNKNOWN;
    surveyor->gap_end = surveyor->remains->position;
    surveyor->lead_size = 0;
    for (size_t i = 0; i < surveyor->count; i++)
        chain_show_gap(&surveyor->chains[i], surveyor->gap_end, gap != HUFAR_SIZE_UNKNOWN);
    accept_stranded(surveyor);
    return true;
}

static bool fills_block(uint64_t end, uint64_t zeros, uint64_t block_size)
{
    return block_size != 0 && end % block_size == 0 && zeros < END_MARKER_SIZE + block_size;
}

/* A tar stored as the last member is followed by more zeros than an archive's own end has. */
static bool ends_archive(const struct surveyor *surveyor, const struct chain *chain)
{
    const uint64_t end = surveyor->remains->position;
    if (chain->next > end)
        return false;
    const uint64_t zeros = end - chain->next;
    const bool is_measurable = surveyor->gap_end <= chain->next && surveyor->origin == 0;
    return zeros <= END_MARKER_SIZE || !is_measurable ||
           fills_block(end, zeros, USUAL_BLOCK_SIZE) ||
           fills_block(end, zeros, (uint64_t)surveyor->command->block_size) ||
           end % TAPE_BLOCK_SIZE == 0;
}

static void accept_last(struct surveyor *surveyor)
{
    while (surveyor->count > 0) {
        if (ends_archive(surveyor, &surveyor->chains[0]))
            accept_oldest(surveyor, UINT64_MAX);
        else
            drop_chain(surveyor, 0);
        accept_stranded(surveyor);
    }
}

/* Sets *suspect to the first gap whose size seems wrong. */
static bool make_pass(struct survey *survey, struct remains *remains, const struct command *command,
                      uint64_t doubtful_from, uint64_t *suspect)
{
    *survey = (struct survey){.is_tar = true, .doubtful_from = doubtful_from};
    if (!remains_start(remains, true, doubtful_from))
        return false;
    struct surveyor surveyor = {.survey = survey,
                                .remains = remains,
                                .command = command,
                                .count = 1,
                                .aligned = true,
                                .lead_size = LEAD_MAX + 1,
                                .untested = REMAINS_NOWHERE,
                                .suspect = REMAINS_NOWHERE};
    chain_begin(&surveyor.chains[0], 0, DOUBT_NONE);

    while (!surveyor.done && !surveyor.failed) {
        struct tar_record record;
        if (read_record(&surveyor, &record))
            take_record(&surveyor, &record);
        else if (!cross_gap(&surveyor))
            break;
    }
    if (!remains->damaged && remains->position < TAR_RECORD_SIZE)
        survey->is_tar = false;
    if (!surveyor.done)
        accept_last(&surveyor);
    *suspect = surveyor.suspect;
    return !surveyor.failed && !remains->failed;
}

bool survey_make(struct survey *survey, struct remains *remains, const struct command *command)
{
    uint64_t suspect;
    if (!make_pass(survey, remains, command, REMAINS_NOWHERE, &suspect))
        return false;
    if (suspect == REMAINS_NOWHERE)
        return true;

    /* The sizes stand unless doubting them brings members to light. */
    struct survey second;
    const bool ok = make_pass(&second, remains, command, suspect, &suspect);
    if (ok && second.count > 0 &&
        second.restarts[second.count - 1].position > second.doubtful_from) {
        free(survey->restarts);
        *survey = second;
    } else {
        free(second.restarts);
    }
    return ok;
}
